namespace Assortment.Service.Tests.Rules;

public sealed class RuleTests
{
    [Theory]
    [InlineData("{}", "sku0 sku1 sku2 sku3")]
    [InlineData("""{ "skuIds": ["sku3", "sku0", "sku3"] }""", "sku0 sku3")]
    [InlineData("""{ "brand": "A" }""", "sku0 sku1")]
    [InlineData("""{ "tag": "x" }""", "sku0 sku2")]
    [InlineData("""{ "brand": "A", "tag": "y" }""", "sku1")]
    [InlineData("""{ "skuIds": ["sku2", "sku1", "sku0"], "brand": "A", "tag": "x" }""", "sku0")]
    public async Task A_selector_picks_each_SKU_that_matches_all_its_fields_once(string selector, string expected)
    {
        await using var server = await TestServer.StartAsync();
        Store Limited(double max)
        {
            var limit = new Limit { Skus = Selector.Parser.ParseJson(selector), Max = max };
            var store = Stores.WithRules(new Rule { Id = "cap", Limit = limit });
            store.Categories[0].Parameters = new() { SubstitutionRatio = 0, KeepingCost = 0, MinConservationRatio = 0 };
            return store;
        }

        var none = await server.Client.SolveAsync(Limited(0));
        var all = await server.Client.SolveAsync(Limited(expected.Split(' ').Length));

        Assert.Equal(expected.Split(' '), none.Categories[0].DelistedSkuIds);
        Assert.Empty(all.Categories[0].DelistedSkuIds);
    }

    [Fact]
    public async Task A_conflict_names_only_the_requirements_that_clash_and_gives_the_numbers()
    {
        await using var server = await TestServer.StartAsync();
        var store = Stores.WithRules(
            new Rule { Id = "harmless", Limit = new() { Min = 1 } },
            new Rule { Id = "shelf", Limit = new() { Max = 2 } });
        store.Categories[0].Parameters.MinConservationRatio = 0.6;
        store.Categories[0].Skus[0].Listing = Listing.MustKeep;

        var conflict = (await server.Client.SolveAsync(store)).Categories[0].Conflict;

        Assert.Equal(["shelf"], conflict.RuleIds);
        Assert.Equal(["sku0"], conflict.SkuIds);
        Assert.Equal((true, true, false), (conflict.MinConservationRatio, conflict.Minimal, conflict.MaxSkus));
        Assert.Contains("60%", conflict.Description);
    }

    [Theory]
    [InlineData("", "", "must have one of limit, dependency and all_or_none, but has none")]
    [InlineData("'limit': {}", ".limit", "must have one of min, max, min_share and max_share, but has none")]
    [InlineData("'limit': { 'min': 3, 'max': 2 }", ".limit.min", "must not be above max, 2, but is 3")]
    [InlineData("'limit': { 'minShare': 0.6, 'maxShare': 0.5 }", ".limit.min_share", "must not be above max_share")]
    [InlineData("'limit': { 'min': -1 }", ".limit.min", "must be from 0 to 1e15, but is -1")]
    [InlineData("'limit': { 'max': 'Infinity' }", ".limit.max", "must be from 0 to 1e15, but is Infinity")]
    [InlineData("'limit': { 'minShare': 'NaN' }", ".limit.min_share", "must be from 0 to 1, but is NaN")]
    [InlineData("'limit': { 'maxShare': 40 }", ".limit.max_share", "must be from 0 to 1, but is 40")]
    [InlineData("'limit': { 'max': 1, 'measure': 9 }", ".limit.measure", "must be a Measure from 0 to 3, but is 9")]
    [InlineData("'limit': { 'max': 1, 'skus': { 'brand': 'a' } }", ".limit.skus.brand", "but is 'a'")]
    [InlineData("'limit': { 'max': 1, 'skus': { 'tag': 'new' } }", ".limit.skus.tag", "but is 'new'")]
    [InlineData("'limit': { 'max': 1, 'skus': { 'brand': 'B', 'tag': 'z' } }", ".limit.skus", "matches none")]
    [InlineData("'limit': { 'max': 1, 'perBrand': true, 'skus': { 'tag': 'z' } }", ".limit.per_brand", "has a brand")]
    [InlineData("'allOrNone': { 'skus': { 'skuIds': ['sku0', 'x'] } }", ".all_or_none.skus.sku_ids[1]", "but is 'x'")]
    [InlineData("'dependency': { 'skuId': 'x', 'requiredSkuId': 'sku0' }", ".dependency.sku_id", "but is 'x'")]
    [InlineData("'dependency': { 'skuId': 'sku0' }", ".dependency.required_sku_id", "but is ''")]
    [InlineData("'dependency': { 'skuId': 'sku0', 'requiredSkuId': 'sku0' }", ".dependency.required_sku_id", "differ")]
    public async Task A_mistaken_rule_is_refused_with_its_path(string kind, string field, string reason)
    {
        await using var server = await TestServer.StartAsync();
        var rule = Rule.Parser.ParseJson($"{{{kind.Replace('\'', '"')}}}");
        rule.Id = "mine";

        var refusal = await server.Client.SolveAsync(Stores.WithRules(rule)).RefusedAsync();

        var violation = Assert.Single(refusal.Violations);
        Assert.Equal($"store.categories[0].rules[0]{field}", violation.Field);
        Assert.Contains(reason, violation.Description);
        Assert.EndsWith("(rule 'mine')", violation.Description);
    }

    [Fact]
    public async Task Rules_need_unique_ids_and_a_space_rule_needs_space()
    {
        await using var server = await TestServer.StartAsync();
        var store = Stores.Small();
        store.MaxSkus = -1;
        store.Categories[0].Rules.AddRange(
        [
            new Rule { Id = "shelf", Limit = new() { Measure = Measure.Space, Max = 3 } },
            new Rule { Id = "shelf", AllOrNone = new() },
            new Rule { AllOrNone = new() },
        ]);

        var refusal = await server.Client.SolveAsync(store).RefusedAsync();

        const string Path = "store.categories[0].rules";
        Assert.Equal(
            [$"{Path}[0].limit.measure", $"{Path}[1].id", $"{Path}[2].id", "store.max_skus"],
            refusal.Violations.Select(violation => violation.Field));
    }
}
