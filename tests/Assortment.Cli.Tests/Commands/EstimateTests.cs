namespace Assortment.Cli.Tests.Commands;

public sealed class EstimateTests : ToolTest
{
    private const string Survey = "estimate-substitution-ratio --buys-other-brand 0.16 --buys-same-brand 15% "
        + "--delays 0.06 --buys-nothing 0.10";

    [Fact]
    public async Task The_papers_survey_gives_its_ratio_and_loyalty_in_each_format()
    {
        const string Whole = $"{Survey} --buys-elsewhere 0.53";

        var table = (await RunAsync(Whole)).Succeeded();
        var csv = (await RunAsync($"{Whole} --format csv")).Csv[0];
        var json = (await RunAsync($"{Whole} --format json")).Json[0];

        Assert.Equal(["Substitution ratio s = 0.42", "Loyalty to the brand = 0.357143"], table.Lines);
        Assert.Equal(0.42, csv.Number("substitution_ratio"), 1e-12);
        Assert.Equal(0.42, (double)json["substitutionRatio"]!, 1e-12);
        Assert.Equal(0.15 / 0.42, csv.Number("brand_loyalty"), 1e-12);
        Assert.Equal(0.15 / 0.42, (double)json["brandLoyalty"]!, 1e-12);
    }

    [Fact]
    public async Task The_return_probability_weighs_those_who_buy_nothing() =>
        Assert.Contains("0.47", (await RunAsync($"{Survey} --buys-elsewhere 0.53 --return-probability 1")).Output);

    [Theory]
    [InlineData("--buys-elsewhere 0.33", "0.8")]
    [InlineData("--buys-elsewhere 53", "--buys-elsewhere must be from 0 to 1")]
    [InlineData("--buys-elsewhere most", "--buys-elsewhere is 'most'")]
    public async Task Shares_that_are_none_or_do_not_add_up_are_refused(string option, string message) =>
        (await RunAsync($"{Survey} {option}")).Refused(message);
}
