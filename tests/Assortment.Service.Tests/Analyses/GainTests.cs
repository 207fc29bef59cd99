namespace Assortment.Service.Tests.Analyses;

public sealed class GainTests
{
    [Fact]
    public async Task The_gain_is_margin_lost_and_keeping_cost_saved()
    {
        await using var server = await TestServer.StartAsync();

        var metrics = (await server.Client.SolveAsync(Stores.Small())).Summary.Metrics;

        // Keeping all earns 104 - 4c, and the list 80 * (1 + 2s/3) - 3c, at s = 0.42 and c = 6.
        Assert.Equal((104, 24, 18), (metrics.InitialMargin, metrics.InitialKeepingCost, metrics.KeepingCost));
        Assert.Equal(102.4, metrics.Margin, 1e-9);
        Assert.Equal(metrics.Gain, metrics.MarginChange + metrics.KeepingCostSaved, 1e-9);
        Assert.Equal(1.6, metrics.BreakEvenKeepingCost, 1e-9);
        Assert.Equal(0.3375, metrics.BreakEvenSubstitutionRatio, 1e-9);
    }

    [Theory]
    [InlineData(Parameter.KeepingCost, 1e9)]
    [InlineData(Parameter.SubstitutionRatio, 1)]
    public async Task A_break_even_value_for_all_categories_leaves_no_gain_and_is_unset_where_there_is_none(
        Parameter parameter, double highest)
    {
        await using var server = await TestServer.StartAsync();
        var found = new List<bool>();

        // These differ in s and c, which may be 0, and some SKUs have costs of their own.
        var all = Oracle.ProblemsWithRules(60).Concat(Oracle.LoyalProblems(60));
        foreach (var problems in all.Where(problem => !problem.Skus.IsEmpty).Chunk(2))
        {
            var delistings = problems.Select((problem, index) => new Delisting($"{index}", [problem.Skus[0].Id]));
            double GainAt(double value) => problems.Sum(problem =>
            {
                var varied = problem with
                {
                    Parameters = parameter == Parameter.KeepingCost
                        ? problem.Parameters with { KeepingCost = value }
                        : problem.Parameters with { SubstitutionRatio = value },
                };
                return BruteForce.Profit(varied, Oracle.ListWithout(problem, [problem.Skus[0].Id]))
                    - BruteForce.Profit(varied, Oracle.ListWithout(problem, []));
            });

            var metrics = (await server.Client.EvaluateAsync(Oracle.StoreOf(problems), delistings)).Metrics;

            var (isSet, value) = parameter == Parameter.KeepingCost
                ? (metrics.HasBreakEvenKeepingCost, metrics.BreakEvenKeepingCost)
                : (metrics.HasBreakEvenSubstitutionRatio, metrics.BreakEvenSubstitutionRatio);
            Assert.Equal(GainAt(0) < -1e-9 && GainAt(highest) > -1e-9, isSet);
            Assert.Equal(0, isSet ? GainAt(value) : 0, 1e-6);
            found.Add(isSet);
        }

        Assert.Equal(2, found.Distinct().Count());
    }
}
