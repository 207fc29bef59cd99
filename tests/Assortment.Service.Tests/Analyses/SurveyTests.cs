namespace Assortment.Service.Tests.Analyses;

public sealed class SurveyTests
{
    private readonly EstimateSubstitutionRatioRequest survey =
        new() { BuysOtherBrand = 0.16, BuysSameBrand = 0.15, Delays = 0.06, BuysNothing = 0.10, BuysElsewhere = 0.53 };

    [Fact]
    public async Task The_survey_of_the_paper_gives_its_ratio_and_less_if_nobody_returns()
    {
        await using var server = await TestServer.StartAsync();

        Assert.Equal(0.42, await server.Client.EstimateSubstitutionRatioAsync(survey));
        survey.ReturnProbability = 0;
        Assert.Equal(0.37, await server.Client.EstimateSubstitutionRatioAsync(survey));
    }

    [Fact]
    public async Task It_also_gives_the_loyalty_to_the_brand_which_is_0_where_nobody_substitutes()
    {
        await using var server = await TestServer.StartAsync();

        Assert.Equal(0.15 / 0.42, (await server.Client.EstimateFromSurveyAsync(survey)).BrandLoyalty, 1e-12);
        Assert.Equal(0, (await server.Client.EstimateFromSurveyAsync(new() { BuysElsewhere = 1 })).BrandLoyalty);
        Assert.Equal(1, (await server.Client.EstimateFromSurveyAsync(new() { BuysSameBrand = 0.99 })).BrandLoyalty);
    }

    [Theory]
    [InlineData(0.43, 0.5, "The five shares must add up to 1, but their sum is 0.9")]
    [InlineData(53, 0.5, "buys_elsewhere: must be from 0 to 1, but is 53")]
    [InlineData(double.NaN, 0.5, "buys_elsewhere: must be from 0 to 1, but is NaN")]
    [InlineData(0.53, -1, "return_probability: must be from 0 to 1, but is -1")]
    public async Task A_survey_that_cannot_be_right_is_refused(double elsewhere, double returning, string expected)
    {
        await using var server = await TestServer.StartAsync();
        (survey.BuysElsewhere, survey.ReturnProbability) = (elsewhere, returning);

        var refusal = await server.Client.EstimateSubstitutionRatioAsync(survey).RefusedAsync();

        Assert.Equal(expected, refusal.Message);
    }
}
