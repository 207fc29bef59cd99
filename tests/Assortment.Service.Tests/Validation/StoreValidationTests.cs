using Grpc.Core;

namespace Assortment.Service.Tests.Validation;

public sealed class StoreValidationTests
{
    private const string SkuPath = "store.categories[0].skus[1]";

    private static readonly Dictionary<string, Action<Store, SolveOptions, double>> Numbers = new()
    {
        [$"{SkuPath}.units"] = (store, _, value) => store.Categories[0].Skus[1].Units = value,
        [$"{SkuPath}.unit_margin"] = (store, _, value) => store.Categories[0].Skus[1].UnitMargin = value,
        [$"{SkuPath}.keeping_cost"] = (store, _, value) => store.Categories[0].Skus[1].KeepingCost = value,
        [$"{SkuPath}.space"] = (store, _, value) => store.Categories[0].Skus[1].Space = value,
        ["store.parameters.substitution_ratio"] = (store, _, value) => store.Parameters.SubstitutionRatio = value,
        ["store.parameters.keeping_cost"] = (store, _, value) => store.Parameters.KeepingCost = value,
        ["store.categories[0].parameters.min_conservation_ratio"] =
            (store, _, value) => store.Categories[0].Parameters.MinConservationRatio = value,
        ["options.relative_gap"] = (_, options, value) => options.RelativeGap = value,
    };

    [Fact]
    public async Task Every_number_refuses_NaN_infinities_and_sizes_that_would_overflow()
    {
        await using var server = await TestServer.StartAsync();

        foreach (var (field, set) in Numbers)
        {
            foreach (var value in new[] { double.NaN, double.PositiveInfinity, double.NegativeInfinity, 2e15, -1e300 })
            {
                var (store, options) = (new Store("", Stores.FourSkus()) { Parameters = new() }, new SolveOptions());
                set(store, options, value);
                var refusal = await server.Client.SolveAsync(store, options).RefusedAsync();
                Assert.Equal(field, Assert.Single(refusal.Violations).Field);
            }
        }

        Assert.Equal(0, server.Solver.SolveCount);
    }

    [Fact]
    public async Task Violations_come_together_each_with_its_path_value_and_range()
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store(
            "",
            new Category("tea", new Sku("green", -3, 1), new Sku("green", 1e-40, 1), new Sku("", 1, 1)),
            new Category("tea", new Sku("mint", 1, 1) { Listing = (Listing)7, KeepingCost = -0.5 }),
            new Category(""))
        {
            Parameters = new() { SubstitutionRatio = 1.5, MinConservationRatio = -0.1 },
        };

        var refusal =
            await server.Client.SolveAsync(store, new() { Method = (Method)9, TimeLimit = new() }).RefusedAsync();

        string[] expected =
        [
            "store.parameters.substitution_ratio: must be from 0 to 1, but is 1.5",
            "store.parameters.min_conservation_ratio: must be from 0 to 1, but is -0.1",
            "store.categories[0].skus[0].units: must be 0 or from 1e-30 to 1e15, but is -3 (SKU 'green')",
            "store.categories[0].skus[1].id: must be unique, but is also the id of " +
                "store.categories[0].skus[0] (SKU 'green')",
            "store.categories[0].skus[1].units: must be 0 or from 1e-30 to 1e15, but is 1e-40 (SKU 'green')",
            "store.categories[0].skus[2].id: must not be empty",
            "store.categories[1].id: must be unique, but is also the id of store.categories[0] (category 'tea')",
            "store.categories[1].skus[0].keeping_cost: must be from 0 to 1e15, but is -0.5 (SKU 'mint')",
            "store.categories[1].skus[0].listing: must be a Listing from 0 to 2, but is 7 (SKU 'mint')",
            "store.categories[2].id: must not be empty",
            "options.method: must be a Method from 0 to 3, but is 9",
            "options.time_limit: must be above 0 seconds, but is 0",
        ];
        Assert.Equal(expected, refusal.Violations.Select(violation => violation.ToString()));
        Assert.Equal($"The request has 12 violations. {string.Join(Environment.NewLine, expected)}", refusal.Message);
    }

    [Fact]
    public async Task A_stream_is_refused_like_a_single_call()
    {
        await using var server = await TestServer.StartAsync();

        var refusal = await server.Client.StreamSolveAsync(new Store()).AllSoon().RefusedAsync();

        Assert.Equal("store.categories: must have at least one category, but is empty", refusal.Message);
    }

    [Fact]
    public async Task A_request_without_a_store_is_refused()
    {
        await using var server = await TestServer.StartAsync();

        var failure = await Assert.ThrowsAsync<RpcException>(async () => await server.Stub.SolveAsync(new()));

        Assert.Equal(new Status(StatusCode.InvalidArgument, "store: must be set"), failure.Status);
    }

    [Theory]
    [InlineData(-1, 0)]
    [InlineData(0, -5)]
    [InlineData(long.MaxValue, int.MaxValue)]
    [InlineData(long.MinValue, 1)]
    public async Task A_negative_or_malformed_time_limit_is_refused(long seconds, int nanos)
    {
        await using var server = await TestServer.StartAsync();

        var options = new SolveOptions { TimeLimit = new() { Seconds = seconds, Nanos = nanos } };
        var refusal = await server.Client.SolveAsync(Stores.Small(), options).RefusedAsync();

        Assert.Equal("options.time_limit", Assert.Single(refusal.Violations).Field);
    }

    [Theory]
    [InlineData("x")]
    [InlineData("\U0001F9F4")]
    [InlineData("\n")]
    public async Task Thousands_of_violations_with_long_ids_are_counted_in_one_line(string character)
    {
        await using var server = await TestServer.StartAsync();
        var id = "a" + string.Concat(Enumerable.Repeat(character, 1000));
        var request =
            new SolveRequest { Store = new("", new Category("c", Enumerable.Repeat(new Sku(id, -1, 1), 1000))) };

        var failure = await Assert.ThrowsAsync<RpcException>(async () => await server.Stub.SolveAsync(request));

        Assert.StartsWith("The request has 2999 violations, of which the first ", failure.Status.Detail);
        Assert.DoesNotContain('\n', failure.Status.Detail);
    }

    [Fact]
    public async Task A_number_too_near_zero_to_compute_with_is_refused()
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store("", new Category("tea", new Sku("green", 1, -5e-324)));

        var refusal = await server.Client.SolveAsync(store).RefusedAsync();

        Assert.Contains("unit_margin: must be 0 or at least 1e-100 in size, but is -5e-324", refusal.Message);
    }

    [Fact]
    public async Task The_ends_of_every_range_are_solved()
    {
        await using var server = await TestServer.StartAsync();
        var extremes = new Category(
            "extremes",
            new Sku("huge", 1e15, 1e15),
            new Sku("loss", 1e15, -1e15),
            new Sku("tiny", 1e-30, 1),
            new Sku("unsold", 0, 0))
        {
            Parameters = new() { SubstitutionRatio = 1, KeepingCost = 1e15, MinConservationRatio = 0 },
        };

        var response = await server.Client.SolveAsync(new("", extremes));

        Assert.Equal(SolveStatus.Optimal, response.Summary.Status);
        Assert.Equal(2, response.Summary.Metrics.Objective / 1e30, 1e-6);
    }
}
