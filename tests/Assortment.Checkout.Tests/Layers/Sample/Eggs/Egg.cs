namespace Assortment.Checkout.Tests.Layers.Sample;

internal static class Egg
{
    public static Func<Task> Hatch() => () => Hen.LayAsync();
}
