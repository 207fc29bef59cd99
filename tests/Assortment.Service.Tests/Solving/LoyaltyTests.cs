using Model = Assortment.Solver.Model;

namespace Assortment.Service.Tests.Solving;

/// <summary>Explain, breakpoints and the frontier meet loyalty in <see cref="Analyses.AnalysisTests"/>.</summary>
public sealed class LoyaltyTests
{
    private static readonly List<Model.CategoryProblem> Problems = Oracle.LoyalProblems(30);

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.CpSat)]
    [InlineData(Method.PaperMilp)]
    public async Task Each_method_finds_the_best_lists_and_moves_units_as_shoppers_do(Method method)
    {
        await using var server = await TestServer.StartAsync();

        var response =
            await server.Client.SolveAsync(Oracle.StoreOf(Problems), new() { Method = method, RelativeGap = 0 });

        Assert.All(Problems.Zip(response.Categories), each => Oracle.AssertBest(each.First, each.Second));
        foreach (var (problem, result) in Problems.Zip(response.Categories).Where(each => each.Second.HasList))
        {
            var (sold, lost) = Shoppers.Sales(problem, Oracle.ListWithout(problem, result.DelistedSkuIds));
            Assert.All(result.Skus, (sku, index) => Assert.Equal(sold[index], sku.ProjectedUnits, 1e-6));
            Assert.Equal(lost, result.Metrics.LostUnits, 1e-6);
        }
    }

    [Fact]
    public async Task A_stream_and_a_sweep_give_the_same_best_lists()
    {
        await using var server = await TestServer.StartAsync();
        var (store, options) = (Oracle.StoreOf(Problems), new SolveOptions { RelativeGap = 0 });
        double[] ratios = [0, 0.5, 1];
        var sweep = new SweepRequest { Store = store, Options = options, IncludeSkus = true };
        sweep.Axes.Add(new Axis(Parameter.SubstitutionRatio, ratios));

        var streamed = await server.Client.SolveAsync(store, options, new Progress<CategoryProgress>());
        var points = await server.Client.SweepAsync(sweep).AllSoon();

        Assert.Equal((await server.Client.SolveAsync(store, options)).Summary, streamed.Summary);
        Assert.All(Problems, (problem, index) =>
        {
            Oracle.AssertBest(problem, streamed.Categories[index]);
            Assert.All(ratios, (ratio, point) => Oracle.AssertBest(
                problem with { Parameters = problem.Parameters with { SubstitutionRatio = ratio } },
                points[point].Categories[index]));
        });
    }

    [Fact]
    public async Task A_cap_on_the_store_is_shared_out_best()
    {
        await using var server = await TestServer.StartAsync();
        var pair = Oracle.LoyalProblems(200).Where(each => BruteForce.AllowedLists(each).Count() > 8).Take(2).ToList();
        var choices = (
            from first in BruteForce.AllowedLists(pair[0])
            from second in BruteForce.AllowedLists(pair[1])
            select (Count: first.Concat(second).Count(isKept => isKept),
                Profit: BruteForce.Profit(pair[0], first) + BruteForce.Profit(pair[1], second))).ToList();

        foreach (var cap in choices.Select(choice => choice.Count).Distinct())
        {
            var response = await server.Client.SolveAsync(new(Oracle.StoreOf(pair)) { MaxSkus = cap });
            var best = choices.Where(choice => choice.Count <= cap).Max(choice => choice.Profit);
            Assert.Equal(best, response.Summary.Metrics.Objective, 1e-3);
        }
    }

    [Fact]
    public async Task A_category_replaces_entries_key_by_key_and_one_that_it_lacks_counts_as_0()
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store("", Stores.Labelled("inherits"), Stores.Labelled("own"), Stores.FourSkus("plain"))
        {
            Parameters = new() { Loyalty = { ["brand"] = 0.3, ["size"] = 0.2 } },
        };
        store.Categories[1].Parameters.Loyalty["size"] = 0.7;
        static Model.CategoryProblem Expected(double toSize) => Tiny.FourSkus.WithLoyalty(
            Model.Loyalty.To(0.3, ["A", "A", "B", ""]), Model.Loyalty.To(toSize, ["big", "small", "small", "big"]));
        Model.CategoryProblem[] problems = [Expected(0.2), Expected(0.7), Tiny.FourSkus];

        var solved = await server.Client.SolveAsync(store);
        var valued =
            await server.Client.EvaluateAsync(store, store.Categories.Select(each => new Delisting(each.Id, ["sku1"])));

        Assert.Equal([new("brand", 0.3), new("size", 0.7)], solved.Categories[1].Parameters.Loyalty.ToList());
        Assert.All(problems, (problem, index) =>
        {
            Oracle.AssertBest(problem, solved.Categories[index]);
            var profit = BruteForce.Profit(problem, [true, false, true, true]);
            Assert.Equal(profit, valued.Categories[index].Metrics.Objective, 1e-9);
        });
    }

    [Theory]
    [InlineData("", "sku1", "sku2")]
    [InlineData("B", "sku2")]
    public async Task A_rule_selects_by_attribute(string brand, params string[] delisted)
    {
        await using var server = await TestServer.StartAsync();
        var category = Stores.Labelled("c");
        category.Parameters = new() { SubstitutionRatio = 0, MinConservationRatio = 0 };
        var small = new Selector { Brand = brand, Attributes = { ["size"] = "small" } };
        category.Rules.Add(new Rule { Id = "no-small", Limit = new() { Skus = small, Max = 0 } });

        var response = await server.Client.SolveAsync(new("", category));

        Assert.Equal(delisted, response.Categories[0].DelistedSkuIds);
    }
}
