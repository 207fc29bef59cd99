namespace Assortment.Service.Tests.Chains;

public sealed class ChainValidationTests
{
    private static readonly Dictionary<string, Action<SolveChainRequest>> Faults = new()
    {
        ["stores[5].id: must be unique, but is also the id of stores[1]"] = chain => chain.Stores[5].Id = "s1",
        ["stores[2].id: must not be empty"] = chain => chain.Stores[2].Id = "",
        ["stores[3].max_skus: must not be set"] = chain => chain.Stores[3].MaxSkus = 9,
        ["stores[6].categories: must have at least one"] = chain => chain.Stores.Add(new Store("bare")),
        ["stores[4].categories[2].skus[1].units: must be 0 or from"] =
            chain => chain.Stores[4].Categories[2].Skus[1].Units = -1,
        ["stores[4].parameters.loyalty[\"colour\"]: must name an attribute"] =
            chain => chain.Stores[4].Parameters.Loyalty["colour"] = 0.1,
        ["stores[4].parameters.loyalty: must add up to at most 1"] = chain =>
        {
            chain.Stores[4].Categories[2].Skus[0].Brand = "A";
            chain.Stores[4].Parameters.Loyalty["brand"] = 0.7;
        },
        ["max_ranges: must be from 1 to"] = chain => chain.MaxRanges = 0,
        ["range_cost: must be from 0 to 1e15, but is -1"] = chain => chain.RangeCost = -1,
        ["range_cost: must be from 0 to 1e15, but is NaN"] = chain => chain.RangeCost = double.NaN,
        ["rules[1].category_id: must be the id of a category"] = chain => chain.Rules[1].CategoryId = "c9",
        ["rules[2].category_id: must be unique, but is also that of rules[1]"] =
            chain => chain.Rules.Add(new RangeRules("c2")),
        ["rules[1].rules[0].limit.max: must be from 0"] = chain => chain.Rules[1].Rules[0].Limit.Max = -1,
    };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Each_fault_is_refused_with_its_field_also_where_the_chain_goes_in_parts(bool isSplit)
    {
        await using var server =
            await TestServer.StartAsync(isSplit ? TestServer.Defaults with { MaxSkus = 100 } : null);

        foreach (var (expected, spoil) in Faults)
        {
            var request = ChainRequests.Varied(storeCount: 6, categoryCount: 4);
            spoil(request);
            var refusal = await server.Client.SolveChainAsync(request).RefusedAsync();
            Assert.StartsWith(expected, Assert.Single(refusal.Violations).ToString());
            Assert.StartsWith(expected, refusal.Message);
        }

        Assert.True(isSplit || server.Solver.SolveCount == 0);
    }

    [Theory]
    [InlineData(0, "stores: must have at least one store")]
    [InlineData(3, "stores: has 12 SKUs; at most 8 are allowed by the server's setting Assortment:MaxSkus")]
    [InlineData(4, "stores: has 4 stores; at most 3 are allowed by the server's setting Assortment:MaxStores")]
    public async Task A_chain_with_no_stores_or_past_a_limit_is_refused(int storeCount, string expected)
    {
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { MaxStores = 3, MaxSkus = 8 });
        var stores = Enumerable.Range(0, storeCount).Select(index => new Store($"{index}", Stores.FourSkus()));

        Assert.StartsWith(expected, (await server.Client.SolveChainAsync(new(stores)).RefusedAsync()).Message);
    }
}
