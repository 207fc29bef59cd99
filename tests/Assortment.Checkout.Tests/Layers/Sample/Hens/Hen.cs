namespace Assortment.Checkout.Tests.Layers.Sample;

internal static class Hen
{
    public static async Task LayAsync()
    {
        await Task.Yield();
        Egg.Hatch();
    }
}
