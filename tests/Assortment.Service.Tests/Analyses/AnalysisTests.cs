using Assortment.Solver.Model;

namespace Assortment.Service.Tests.Analyses;

/// <summary>
/// The solver's tests cover the algorithms; these check that requests and answers cross the wire whole.
/// </summary>
public sealed class AnalysisTests
{
    private static readonly List<CategoryProblem> Problems =
        [.. Oracle.ProblemsWithRules(25), .. Oracle.LoyalProblems(25)];

    [Fact]
    public async Task Explain_gives_the_loss_of_reversing_each_decision_under_the_rules()
    {
        await using var server = await TestServer.StartAsync();

        var explanations = await server.Client.ExplainAsync(Oracle.StoreOf(Problems)).AllSoon();

        Assert.Equal(Problems.Count, explanations.Count);
        foreach (var (problem, explanation) in Problems.Zip(explanations))
        {
            var result = explanation.Result;
            Oracle.AssertBest(problem, result);
            Assert.Equal(result.HasList, explanation.RangesComplete);
            Assert.Equal(result.Skus.Select(sku => sku.Id), explanation.Skus.Select(sku => sku.Id));
            Assert.All(explanation.Skus, (sku, index) =>
            {
                var reversed = BruteForce.AllowedLists(problem)
                    .Where(keep => keep[index] != result.Skus[index].Keep)
                    .Max(keep => (double?)BruteForce.Profit(problem, keep));
                Assert.Equal(reversed is null ? SolveStatus.Infeasible : SolveStatus.Optimal, sku.Status);
                Assert.Equal(reversed is not null, sku.HasReversalLoss);
                Assert.Equal(result.Metrics.Objective - reversed ?? 0, sku.ReversalLoss, 1e-6);
            });
        }
    }

    [Fact]
    public async Task Explain_gives_the_range_of_each_parameter()
    {
        await using var server = await TestServer.StartAsync();

        var explanation = Assert.Single(await server.Client.ExplainAsync(Stores.Small()).AllSoon());

        // Keeping all earns 104 - 4c. The list earns 80 * (1 + 2s/3) - 3c, and holds 18 of 30 units.
        Assert.Equal(1.6, explanation.KeepingCostRange.Min, 1e-9);
        Assert.Equal(0.3375, explanation.SubstitutionRatioRange.Min, 1e-9);
        Assert.Equal(1, explanation.SubstitutionRatioRange.Max);
        Assert.Equal(0.6, explanation.MinConservationRatioRange.Max, 1e-8);
    }

    [Theory]
    [InlineData(Parameter.KeepingCost, 30)]
    [InlineData(Parameter.SubstitutionRatio, 1)]
    [InlineData(Parameter.MinConservationRatio, 1)]
    public async Task Breakpoints_tile_the_range_with_lists_that_are_best_under_the_rules(
        Parameter parameter, double end)
    {
        await using var server = await TestServer.StartAsync();

        var all = await server.Client.FindBreakpointsAsync(
            Oracle.StoreOf(Problems), parameter, new() { Max = end }).AllSoon();

        Assert.True(all.Count > Problems.Count);
        Assert.All(Problems, (problem, index) =>
        {
            var parts = all.Where(part => part.CategoryId == $"{index}").ToList();
            Assert.Equal(
                [0, .. parts.Select(part => part.Range.Max)], parts.Select(part => part.Range.Min).Append(end));
            foreach (var part in parts)
            {
                var inside = With(problem, parameter, (part.Range.Min + part.Range.Max) / 2);
                var optimum = BruteForce.Optimum(inside);
                Assert.Equal(optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, part.Status);
                if (optimum is not null)
                {
                    var keep = Oracle.ListWithout(problem, part.DelistedSkuIds);
                    Assert.Equal(optimum.Value, BruteForce.Profit(inside, keep), 1e-6);
                    var atStart = With(problem, parameter, part.Range.Min);
                    Assert.Equal(BruteForce.Profit(atStart, keep), part.Metrics.Objective, 1e-6);
                }
            }
        });
    }

    [Theory]
    [InlineData(Parameter.Unspecified, 0, 1, "parameter: must be a Parameter from 1 to 3, but is 0")]
    [InlineData(Parameter.KeepingCost, 2, 1, "range.min: must not be above max, 1, but is 2")]
    [InlineData(
        Parameter.KeepingCost, 0, double.PositiveInfinity, "range.max: must be from 0 to 1e15, but is Infinity")]
    [InlineData(Parameter.SubstitutionRatio, 0, 2, "range.max: must be from 0 to 1, but is 2")]
    public async Task A_bad_range_is_refused(Parameter parameter, double min, double max, string expected)
    {
        await using var server = await TestServer.StartAsync();

        var call = server.Client.FindBreakpointsAsync(Stores.Small(), parameter, new() { Min = min, Max = max });

        Assert.Equal(expected, (await call.AllSoon().RefusedAsync()).Message);
    }

    [Fact]
    public async Task The_frontier_has_the_best_list_of_each_count_that_the_rules_allow()
    {
        await using var server = await TestServer.StartAsync();

        var points =
            await server.Client.TraceFrontierAsync(Oracle.StoreOf(Problems), new() { RelativeGap = 0 }).AllSoon();

        var expected = Problems.SelectMany((problem, index) => BruteForce.AllowedLists(problem)
            .GroupBy(keep => keep.Count(kept => kept), keep => BruteForce.Profit(problem, keep))
            .OrderBy(count => count.Key)
            .Select(count => (Problem: problem, Id: $"{index}", Count: count.Key, Profit: count.Max()))).ToList();
        Assert.Equal(
            expected.Select(each => (each.Id, each.Count)),
            points.Select(each => (each.CategoryId, each.Metrics.KeptCount)));
        foreach (var (best, point) in expected.Zip(points))
        {
            Assert.Equal(SolveStatus.Optimal, point.Status);
            Assert.Equal(best.Profit, point.Metrics.Objective, 1e-6);
            var keep = Oracle.ListWithout(best.Problem, point.DelistedSkuIds);
            Assert.Equal(best.Profit, BruteForce.Profit(best.Problem, keep), 1e-6);
        }
    }

    [Theory]
    [InlineData("Explain")]
    [InlineData("Sweep")]
    [InlineData("FindBreakpoints")]
    [InlineData("TraceFrontier")]
    public async Task Every_analysis_heeds_its_time_limit_and_cancellation(string call)
    {
        await using var server = await TestServer.StartAsync();
        using var cancellation = new CancellationTokenSource();
        var (client, store, token) = (server.Client, Stores.AllHeld("a"), cancellation.Token);
        IAsyncEnumerable<SolveStatus> Start(SolveOptions? options) => call switch
        {
            "Explain" => client.ExplainAsync(store, options, token).Select(each => each.Result.Status),
            "Sweep" => client
                .SweepAsync(new(Stores.Grid(store, 1)) { Options = options }, token)
                .Select(each => each.Summary.Status),
            "FindBreakpoints" => client
                .FindBreakpointsAsync(store, Parameter.KeepingCost, new() { Max = 1 }, options, token)
                .Select(each => each.Status),
            _ => client.TraceFrontierAsync(store, options, token).Select(each => each.Status),
        };

        Assert.Contains(SolveStatus.Feasible, await Start(Stores.Within(0.05)).AllSoon());

        var unlimited = Start(null).AllSoon();
        await server.Solver.StartedAsync(1);
        await cancellation.CancelAsync();
        await Assert.ThrowsAsync<OperationCanceledException>(() => unlimited);
        await server.IdleAsync();
    }

    private static CategoryProblem With(CategoryProblem problem, Parameter parameter, double value) => problem with
    {
        Parameters = parameter switch
        {
            Parameter.KeepingCost => problem.Parameters with { KeepingCost = value },
            Parameter.SubstitutionRatio => problem.Parameters with { SubstitutionRatio = value },
            _ => problem.Parameters with { MinConservationRatio = value },
        },
    };
}
