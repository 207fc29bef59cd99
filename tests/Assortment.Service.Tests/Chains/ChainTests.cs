using Grpc.Core;

namespace Assortment.Service.Tests.Chains;

public sealed class ChainTests
{
    [Theory]
    [InlineData(Method.Auto, 1, 40)]
    [InlineData(Method.Auto, 2, 40)]
    [InlineData(Method.CpSat, 2, 8)]
    [InlineData(Method.PaperMilp, 2, 8)]
    public async Task Small_chains_get_the_ranges_that_brute_force_finds(Method method, int maxRanges, int count)
    {
        await using var server = await TestServer.StartAsync();
        var chains = Enumerable.Range(0, int.MaxValue)
            .Where(seed => !RandomChains.SpansMagnitudes(seed))
            .Select(seed => RandomChains.Awkward(seed, storeCount: 3, maxRanges))
            .Where(chain => chain.Stores.Select(store => store.Problem)
                .Append(new(chain.Products, default) { Rules = chain.Rules }).All(Oracle.HasPlausibleRules));

        foreach (var chain in chains.Take(count))
        {
            var request = ChainRequests.From(chain);
            request.Options.Method = method;
            var result = Assert.Single((await server.Client.SolveChainAsync(request)).Categories);

            var optimum = new ChainOracle(chain).Optimum();
            Assert.Equal(optimum is null ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
            Assert.Equal(optimum ?? 0, result.Metrics?.Objective ?? 0, 1e-5);
            Assert.Equal(optimum ?? 0, result.Ranges.Sum(range => range.Metrics.Objective), 1e-5);
            Assert.Equal(optimum is null, result.Conflict is not null);
        }
    }

    [Fact]
    public async Task One_store_gets_what_Solve_gives()
    {
        await using var server = await TestServer.StartAsync();
        var store =
            new Store(Oracle.StoreOf([.. Oracle.ProblemsWithRules(20), .. Oracle.LoyalProblems(20)])) { Id = "a" };
        store.Categories.Add(new Category("empty"));

        var chain = await server.Client.SolveChainAsync(new([store]));

        var solved = await server.Client.SolveAsync(store);
        Assert.Equal((solved.Summary.Status, solved.Summary.Metrics), (chain.Summary.Status, chain.Summary.Metrics));
        Assert.Equal(
            solved.Categories.Select(each => each.KeptSkuIds),
            chain.Categories.Select(each => each.Ranges.SelectMany(range => range.KeptSkuIds)));
    }

    [Fact]
    public async Task Each_store_earns_what_Evaluate_gives_for_its_list_and_the_summary_adds_up()
    {
        await using var server = await TestServer.StartAsync();
        var request = ChainRequests.Varied(storeCount: 12, categoryCount: 3);
        var (earned, separate) = (0.0, 0.0);

        var chain = await server.Client.SolveChainAsync(request);

        var results = chain.Categories.ToDictionary(result => result.CategoryId);
        foreach (var store in request.Stores)
        {
            var ranges = store.Categories.Select(category => results[category.Id].RangeOf(store.Id)!).ToList();
            var valued = await server.Client.EvaluateAsync(store, store.Categories.Zip(ranges, (category, range) =>
                new Delisting(category.Id, category.Skus.Select(sku => sku.Id).Intersect(range.DelistedSkuIds))));
            Assert.Equal(
                valued.Categories.Select(each => each.Metrics),
                ranges.Select(range => range.Stores.Single(each => each.StoreId == store.Id).Metrics));
            Assert.Empty(valued.Categories.SelectMany(each => each.Violations));
            earned += valued.Metrics.Objective;
            separate += (await server.Client.SolveAsync(store)).Summary.Metrics.Objective;
        }

        var listed = chain.Categories.SelectMany(each => each.Ranges).Sum(range => range.KeptSkuIds.Count);
        Assert.Equal(earned - request.RangeCost * listed, chain.Summary.Metrics.Objective, 1e-6);
        Assert.Equal(separate, chain.Summary.SeparateObjective, 1e-2);
        Assert.Equal(chain.Summary.Bound / chain.Summary.Metrics.Objective - 1, chain.Summary.Gap, 1e-9);
    }

    [Fact]
    public async Task The_break_even_keeping_cost_leaves_the_range_cost_as_it_is()
    {
        await using var server = await TestServer.StartAsync();

        var chain =
            await server.Client.SolveChainAsync(new(ChainRequests.TwoStores(Stores.FourSkus())) { RangeCost = 1 });

        // Each store loses 1.6 of margin and saves c, and the range saves 1.
        Assert.Equal(1.1, chain.Summary.Metrics.BreakEvenKeepingCost, 1e-9);
        Assert.Equal(13, chain.Summary.Metrics.KeepingCostSaved, 1e-9);
    }

    [Fact]
    public async Task An_unproven_grouping_is_no_time_out_and_the_stream_ends_with_its_summary()
    {
        await using var server = await TestServer.StartAsync();

        using var call = server.Stub.SolveChain(ChainRequests.Varied(storeCount: 18, categoryCount: 3));
        var events = await call.ResponseStream.ReadAllAsync().AllSoon();

        Assert.Equal((SolveStatus.Feasible, false), (events[^1].Summary.Status, events[^1].Summary.RanOutOfTime));
        Assert.Equal(3, events.Count(each => each.Result is not null));
        foreach (var (index, result) in events.Select(each => each.Result).Index().Where(each => each.Item is not null))
        {
            Assert.Contains(events.Take(index), each => each.Progress?.CategoryId == result.CategoryId);
            Assert.All(result.Ranges, range => Assert.Equal(SolveStatus.Optimal, range.Status));
        }
    }

    [Fact]
    public async Task A_clash_between_stores_names_them_and_leaves_other_categories_alone()
    {
        await using var server = await TestServer.StartAsync();
        var request = ChainRequests.TwoStores(Stores.FourSkus("clash"), Stores.FourSkus("fine"));
        request.Stores[0].Categories[0].Skus[1].Listing = Listing.MustKeep;
        request.Stores[1].Categories[0].Skus[1].Listing = Listing.MustDelist;

        var chain = await server.Client.SolveChainAsync(request);

        Assert.Equal(["a", "b"], chain.Categories[0].Conflict.StoreIds);
        Assert.Equal(["sku1"], chain.Categories[0].Conflict.SkuIds);
        Assert.Equal((SolveStatus.Infeasible, false), (chain.Summary.Status, chain.Summary.HasBound));
        Assert.Equal(chain.Categories[1].Metrics, chain.Summary.Metrics);
    }

    [Fact]
    public async Task A_rule_on_the_range_selects_among_the_products_of_all_stores()
    {
        await using var server = await TestServer.StartAsync();
        var request = ChainRequests.TwoStores(Stores.Labelled("c"));
        request.Stores[1].Categories[0].Skus.Add(
            new Sku("own", 1, 0) { Tags = { "local" }, Attributes = { ["size"] = "tiny" } });
        (Selector Skus, string Kept)[] cases =
        [
            (new() { SkuIds = { "own" } }, "own"),
            (new() { Tag = "local" }, "own"),
            (new() { Attributes = { ["size"] = "tiny" } }, "own"),
            (new() { Brand = "A", Attributes = { ["size"] = "small" } }, "sku1"),
        ];
        request.Stores[1].Categories[0].Parameters.MinConservationRatio = 0.5;
        Assert.Equal(
            ["sku1", "own"], (await server.Client.SolveChainAsync(request)).Categories[0].Ranges[0].DelistedSkuIds);

        foreach (var (skus, kept) in cases)
        {
            var rules = new RangeRules("c", new Rule { Id = "r", Limit = new() { Skus = skus, Min = 1 } });
            var chain = await server.Client.SolveChainAsync(new(request) { Rules = { rules } });
            Assert.Contains(kept, chain.Categories[0].Ranges[0].KeptSkuIds);
        }
    }
}
