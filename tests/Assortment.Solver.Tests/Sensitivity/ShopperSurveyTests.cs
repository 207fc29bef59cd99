using Assortment.Solver.Sensitivity;

namespace Assortment.Solver.Tests.Sensitivity;

public class ShopperSurveyTests
{
    private static readonly ShopperSurvey Shampoo = new(0.16, 0.15, 0.06, 0.10, 0.53);

    [Theory]
    [InlineData(ShopperSurvey.DefaultReturnProbability, 0.42)]
    [InlineData(0, 0.37)]
    [InlineData(1, 0.47)]
    public void The_papers_survey_gives_its_ratio(double returnProbability, double ratio) =>
        Assert.Equal(ratio, Shampoo.SubstitutionRatio(returnProbability));

    [Theory]
    [InlineData(0.53, 1, true)]
    [InlineData(0.51, 0.98, true)]
    [InlineData(0.55, 1.02, true)]
    [InlineData(0.5, 0.97, false)]
    [InlineData(0.63, 1.1, false)]
    public void Shares_may_miss_one_only_by_rounding(double buysElsewhere, double total, bool addsUp)
    {
        var survey = Shampoo with { BuysElsewhere = buysElsewhere };

        Assert.Equal((total, addsUp), (survey.Total, survey.AddsUp));
    }

    [Fact]
    public void Rounded_shares_are_scaled_to_one() =>
        Assert.Equal(1, new ShopperSurvey(0.33, 0.33, 0.33, 0, 0).SubstitutionRatio());
}
