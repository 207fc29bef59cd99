using Assortment.Solver.Solving;
using SolveStatus = Assortment.V1.SolveStatus;

namespace Assortment.Service.Tests.Solving;

public sealed class SolveTests
{
    [Fact]
    public async Task A_result_carries_the_list_its_figures_and_its_proof()
    {
        await using var server = await TestServer.StartAsync();

        var response = await server.Client.SolveAsync(Stores.Small());

        var result = Assert.Single(response.Categories);
        Assert.Equal(("four", SolveStatus.Optimal), (result.CategoryId, result.Status));
        Assert.Equal(["sku1"], result.DelistedSkuIds);
        Assert.Equal(["sku0", "sku2", "sku3"], result.KeptSkuIds);
        Assert.Equal([5.12, 0, 8.96, 8.96], result.Skus.Select(sku => Math.Round(sku.ProjectedUnits, 9)));
        Assert.Equal([24.72, 0, 20.88, 38.8], result.Skus.Select(sku => Math.Round(sku.ProjectedProfit, 9)));
        var metrics = result.Metrics;
        double[] figures =
        [
            metrics.InitialObjective, metrics.Objective, metrics.SkuCount, metrics.KeptCount, metrics.SkuRetainedRatio,
            metrics.VolumeRetainedRatio, metrics.ValueRetainedRatio, metrics.SubstitutedUnits, metrics.LostUnits,
        ];
        Assert.Equal([80, 84.4, 4, 3, 0.75, 0.6, 0.769, 5.04, 6.96], figures.Select(figure => Math.Round(figure, 3)));
        Assert.Equal(84.4, result.Bound, 1e-4);
        Assert.True(result.HasGap && result.Gap <= 1e-6);
        Assert.True(result.Stats.SolveTime.ToTimeSpan() > TimeSpan.Zero);
        Assert.Equal(
            new StoreSummary { StoreId = "small", Status = result.Status, Metrics = metrics, Bound = result.Bound },
            response.Summary);
    }

    [Theory]
    [InlineData(Method.Auto)]
    [InlineData(Method.CpSat)]
    [InlineData(Method.PaperMilp)]
    public async Task Awkward_categories_get_the_optimum_of_brute_force_in_the_order_sent(Method method)
    {
        await using var server = await TestServer.StartAsync();
        var problems = Oracle.ProblemsWithRules(60);
        problems.AddRange(Enumerable.Range(0, 60).Select(seed => RandomProblems.Awkward(seed, maxSkus: 8)));
        var store = Oracle.StoreOf(problems);

        var response = await server.Client.SolveAsync(store, new() { Method = method, RelativeGap = 0 });

        Assert.Equal(store.Categories.Select(each => each.Id), response.Categories.Select(each => each.CategoryId));
        Assert.All(problems.Zip(response.Categories), pair => Oracle.AssertBest(pair.First, pair.Second));
    }

    [Fact]
    public async Task A_category_overrides_the_store_and_the_store_the_defaults_field_by_field()
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store("", new Category("plain"), new Category("own") { Parameters = new() { KeepingCost = 0 } })
        {
            Parameters = new() { KeepingCost = 5, MinConservationRatio = 0 },
        };

        var response = await server.Client.SolveAsync(store);

        Assert.Equal(
            [
                new Parameters { SubstitutionRatio = 0.42, KeepingCost = 5, MinConservationRatio = 0 },
                new Parameters { SubstitutionRatio = 0.42, KeepingCost = 0, MinConservationRatio = 0 },
            ],
            response.Categories.Select(result => result.Parameters));
    }

    [Fact]
    public async Task An_empty_category_is_optimal_and_has_no_ratios()
    {
        await using var server = await TestServer.StartAsync();

        var result = Assert.Single((await server.Client.SolveAsync(new("", new Category("empty")))).Categories);

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(new Metrics(), result.Metrics);
    }

    [Fact]
    public async Task An_infeasible_category_is_a_result_and_the_others_get_theirs()
    {
        await using var server = await TestServer.StartAsync();
        var impossible = new Category("impossible", new Sku("only", 1, 1) { Listing = Listing.MustDelist });

        var response = await server.Client.SolveAsync(new("", impossible, Stores.FourSkus()));

        var result = response.Categories[0];
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.False(result.HasList || result.HasBound || result.HasGap || result.Metrics is not null);
        Assert.Empty(result.Skus);
        Assert.Equal(SolveStatus.Optimal, response.Categories[1].Status);
        Assert.Equal((SolveStatus.Infeasible, false), (response.Summary.Status, response.Summary.HasBound));
        Assert.Equal(response.Categories[1].Metrics, response.Summary.Metrics);
    }

    [Theory]
    [InlineData(Method.Unspecified, SolveMethod.CpSat)]
    [InlineData(Method.Auto, SolveMethod.Auto)]
    [InlineData(Method.PaperMilp, SolveMethod.PaperMilp)]
    public async Task The_options_reach_the_solver_and_the_default_method_is_a_setting(Method asked, SolveMethod used)
    {
        await using var server =
            await TestServer.StartAsync(TestServer.Defaults with { DefaultMethod = SolveMethod.CpSat });

        await server.Client.SolveAsync(Stores.Small(), new() { Method = asked, RelativeGap = 0.01 });

        var settings = Assert.Single(server.Solver.Settings);
        Assert.Equal((used, 0.01), (settings.Method, settings.RelativeGap));
        Assert.InRange(settings.Deadline.Remaining.TotalSeconds, 1, 30);
    }

    [Fact]
    public async Task The_lists_are_the_same_on_any_number_of_threads()
    {
        var store = new Store("", Enumerable.Range(0, 12).Select(seed => Stores.Plausible($"c{seed}", 40, seed)));
        async Task<string[]> DelistedAsync(int threads)
        {
            await using var server = await TestServer.StartAsync(TestServer.Defaults with { SolverThreads = threads });
            var response = await server.Client.SolveAsync(store, new() { Method = Method.CpSat });
            return [.. response.Categories.Select(result => string.Join(' ', result.DelistedSkuIds))];
        }

        Assert.Equal(await DelistedAsync(1), await DelistedAsync(4));
    }
}
