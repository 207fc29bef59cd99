namespace Assortment.Service.Tests.Validation;

public sealed class LoyaltyValidationTests
{
    private const string OfStore = "store.parameters.loyalty";
    private const string OfCategory = "store.categories[1].parameters.loyalty";
    private const string OfSku = "store.categories[0].skus[0].attributes";

    private static readonly Dictionary<string, Action<Store>> Faults = new()
    {
        [$"{OfStore}[\"size\"]: must be from 0 to 1, but is 40"] = store => store.Parameters.Loyalty["size"] = 40,
        [$"{OfStore}[\"size\"]: must be from 0 to 1, but is NaN"] = store =>
            store.Parameters.Loyalty["size"] = double.NaN,
        [$"{OfCategory}[\"brand\"]: must be from 0 to 1, but is -0.1"] =
            store => store.Categories[1].Parameters.Loyalty["brand"] = -0.1,
        [$"{OfStore}: must add up to at most 1, but the sum is 1.1"] = store => store.Parameters.Loyalty["size"] = 0.6,
        [$"{OfCategory}: must add up to at most 1 with the store's entries, but the sum is 1.1"] =
            store => store.Categories[1].Parameters.Loyalty["size"] = 0.6,
        [$"{OfStore}[\"Size\"]: must name an attribute of some SKU of the store"] =
            store => store.Parameters.Loyalty["Size"] = 0.1,
        [$"{OfCategory}[\"empty\"]: must name an attribute"] = store =>
        {
            store.Categories[1].Skus[0].Attributes["empty"] = "";
            store.Categories[1].Parameters.Loyalty["empty"] = 0.1;
        },
        [$"{OfCategory}: has 7 attributes with the store's entries; at most 6"] = store =>
        {
            store.Categories[0].Skus[0].Attributes.Add(Numbered(6, "x"));
            store.Categories[1].Parameters.Loyalty.Add(Numbered(6, 0.01));
        },
        [$"{OfSku}: has 17 attributes; at most 16 are allowed by the server's setting Assortment:MaxAttributes"] =
            store => store.Categories[0].Skus[0].Attributes.Add(Numbered(16, "x")),
        [$"{OfSku}[\"brand\"]: must be given in the field brand"] =
            store => store.Categories[0].Skus[0].Attributes["brand"] = "A",
        [$"{OfSku}[\"\"]: must have a name"] = store => store.Categories[0].Skus[0].Attributes[""] = "A",
        [$"{OfSku}: has 257 characters"] = store => store.Categories[0].Skus[0].Attributes["size"] = new('x', 257),
        ["store.categories[0].rules[0].all_or_none.skus.attributes[\"size\"]: must be a value that some SKU"] =
            store => store.Categories[0].Rules.Add(
                new Rule { Id = "r", AllOrNone = new() { Skus = new() { Attributes = { ["size"] = "huge" } } } }),
    };

    [Fact]
    public async Task Each_fault_is_refused_once_with_its_field()
    {
        await using var server = await TestServer.StartAsync();

        foreach (var (expected, spoil) in Faults)
        {
            var store = new Store("", Stores.Labelled("a"), Stores.Labelled("b"))
            {
                Parameters = new() { Loyalty = { ["brand"] = 0.5 } },
            };
            spoil(store);
            var refusal = await server.Client.SolveAsync(store).RefusedAsync();
            Assert.StartsWith(expected, Assert.Single(refusal.Violations).ToString());
        }

        Assert.Equal(0, server.Solver.SolveCount);
    }

    [Fact]
    public async Task A_sum_that_is_1_up_to_rounding_is_solved()
    {
        await using var server = await TestServer.StartAsync();
        var category = Stores.Labelled("c");
        category.Skus[0].Attributes["colour"] = "red";
        category.Parameters.Loyalty.Add(
            new Dictionary<string, double> { ["brand"] = 0.33, ["colour"] = 0.56, ["size"] = 0.11 });
        Assert.True(category.Parameters.Loyalty.Values.Sum() > 1);

        Assert.Equal(SolveStatus.Optimal, (await server.Client.SolveAsync(new("", category))).Summary.Status);
    }

    [Fact]
    public async Task The_paper_MILP_refuses_too_many_pairs_in_a_store_and_over_a_chain()
    {
        await using var server = await TestServer.StartAsync();
        var milp = new SolveOptions { Method = Method.PaperMilp };

        var ofStore = await server.Client.SolveAsync(OfOneBrand("a", 448), milp).RefusedAsync();
        var ofChain = await server.Client
            .SolveChainAsync(new([OfOneBrand("a", 320), OfOneBrand("b", 320)]) { Options = milp }).RefusedAsync();

        Assert.Contains("100128 pairs of SKUs, and it allows at most 100000 (category 'c')", ofStore.Message);
        Assert.Equal("options.method", Assert.Single(ofChain.Violations).Field);
    }

    [Fact]
    public async Task Loyalty_counts_towards_the_memory_budget()
    {
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { MemoryBudgetMegabytes = 50 });
        var store = OfOneBrand("a", 2000);

        var refusal = await server.Client.SolveAsync(store).RefusedAsync();
        store.Parameters = null;

        Assert.Equal(ErrorReasons.OverMemoryBudget, refusal.Reason);
        Assert.Equal(SolveStatus.Optimal, (await server.Client.SolveAsync(store)).Summary.Status);
    }

    private static Dictionary<string, T> Numbered<T>(int count, T value) =>
        Enumerable.Range(0, count).ToDictionary(index => $"a{index}", _ => value);

    private static Store OfOneBrand(string id, int skuCount) =>
        new(id, new Category("c", Stores.Plausible("", skuCount).Skus.Select(sku => new Sku(sku) { Brand = "A" })))
        {
            Parameters = new() { Loyalty = { ["brand"] = 0.36 } },
        };
}
