using Assortment.Server.Errors;

namespace Assortment.Service.Tests.Hosting;

/// <summary>Runs copies of the programs that lack the folder of native libraries.</summary>
public sealed class NativeLibraryTests : IDisposable
{
    private readonly DirectoryInfo copy = Directory.CreateTempSubdirectory("assortment-");

    [Fact]
    public async Task The_server_and_the_tool_say_once_that_OR_Tools_cannot_load()
    {
        foreach (var file in new DirectoryInfo(AppContext.BaseDirectory).GetFiles())
        {
            file.CopyTo(Path.Combine(copy.FullName, file.Name));
        }

        var advice = NativeLibraryFailure.Explain(OperatingSystem.IsWindows()).Message;
        var sample = Path.Combine(Repository.Root, "examples", "shampoo.csv");
        using var server = ServerProcess.Of(
            Path.Combine(copy.FullName, "Assortment.Server.dll"),
            ["--urls=http://127.0.0.1:0", "--Assortment:WarmUp=true"]);
        using var tool = ServerProcess.Of(
            Path.Combine(copy.FullName, "assortment.dll"), ["solve", sample, "--method", "paper-milp"]);

        Assert.Equal((1, $"The server cannot start. A trial solve failed. {advice}"), await server.ExitAsync());
        Assert.Equal((1, $"error: The embedded server: {advice}"), await tool.ExitAsync());
    }

    [Fact]
    public void On_Windows_the_advice_names_the_redistributable() =>
        Assert.Contains("Visual C++ Redistributable", NativeLibraryFailure.Explain(isWindows: true).Message);

    public void Dispose() => copy.Delete(recursive: true);
}
