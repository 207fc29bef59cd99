using Assortment.Cli.Options;

namespace Assortment.Cli.Tests.Options;

public sealed class ValueListTests
{
    [Theory]
    [InlineData("0:0.7:0.1", new[] { 0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7 })]
    [InlineData("0.9, 0.6", new[] { 0.9, 0.6 })]
    [InlineData("0.35:0.5:0.1", new[] { 0.35, 0.45, 0.5 })]
    [InlineData("1:1:5", new[] { 1.0 })]
    [InlineData("0:2e-7:1e-7,5", new[] { 0, 1e-7, 2e-7, 5 })]
    public void A_range_includes_its_end_and_does_not_drift(string text, double[] expected) =>
        Assert.Equal(expected, ValueList.Parse("--keeping-cost", text));

    [Theory]
    [InlineData("", "FROM:TO:STEP")]
    [InlineData("1,,2", "FROM:TO:STEP")]
    [InlineData("0:2", "FROM:TO:STEP")]
    [InlineData("0:1e99:1", "FROM:TO:STEP")]
    [InlineData("2:0:1", "upwards")]
    [InlineData("0:2:0", "above 0")]
    [InlineData("0:1e28:1e-28", "at most")]
    public void A_malformed_or_endless_range_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => ValueList.Parse("--keeping-cost", text)).Message);
}
