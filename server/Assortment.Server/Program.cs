namespace Assortment.Server;

internal static class Program
{
    private static Task<int> Main(string[] args) => AssortmentServer.RunAsync(args);
}
