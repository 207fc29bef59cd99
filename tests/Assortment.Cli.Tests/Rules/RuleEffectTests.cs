namespace Assortment.Cli.Tests.Rules;

public sealed class RuleEffectTests : ToolTest
{
    [Theory]
    [InlineData("limit: {max: 2}", "001 003")]
    [InlineData("limit: {brand: Alba, min: 2}", "")]
    [InlineData("limit: {tag: gift, max: 1}", "001")]
    [InlineData("limit: {measure: space, min: 6, max: 7}", "003")]
    [InlineData("limit: {per_brand: true, max: 1}", "001 003")]
    [InlineData("limit: {brand: Brio, measure: units, max_share: 40%}", "003")]
    [InlineData("dependency: {sku: 001, requires: 002}", "")]
    [InlineData("all_or_none: {skus: [002, 004]}", "")]
    [InlineData("keep: {skus: 002}", "")]
    [InlineData("delist: {brand: Brio, tag: local}", "004")]
    [InlineData("parameters: {keeping_cost: 0}", "")]
    public async Task Each_kind_of_rule_changes_the_list(string rule, string delisted)
    {
        var run = await RunAsync($"solve - {TinyOptions} {RulesOption(rule)} --format csv", Tiny);

        Assert.Equal(delisted, run.Succeeded().Delisted);
    }

    [Fact]
    public async Task A_rule_holds_only_in_the_stores_that_it_names_even_if_those_are_not_solved()
    {
        var command = $"solve - {TinyOptions} {RulesOption("{stores: south, keep: {skus: 004}}")} --format csv";

        Assert.Equal("002", (await RunAsync(command, Chain)).Succeeded().Delisted);
        Assert.Equal("002", (await RunAsync($"{command} --store north", Chain)).Succeeded().Delisted);
    }

    [Theory]
    [InlineData("limit: {brand: Alba, min: 1}")]
    [InlineData("dependency: {sku: 003, requires: 001}")]
    public async Task A_store_that_lacks_what_a_rule_selects_is_named(string rule)
    {
        var run = (await RunAsync($"solve - {RulesOption(rule)}", Chain)).Succeeded();

        Assert.Contains("line 3: the rule 'rule 1' is not applied in 'south'", run.Error);
    }

    [Fact]
    public async Task The_table_shows_the_parameters_of_each_category_where_they_differ()
    {
        var rules = RulesOption("{categories: gel, parameters: {substitution_ratio: 0.3}}");

        var run = (await RunAsync($"solve - --store north {rules}", Chain)).Succeeded();

        Assert.Equal(["s = 0.42, c = 1, d = 0.8 in 'soap'", "s = 0.3, c = 1, d = 0.8 in 'gel'"], run.Lines[1..3]);
    }

    [Theory]
    [InlineData("{stores: [north, east], limit: {max: 3}}", "no store is named 'east'. Choose from 'north', 'south'.")]
    [InlineData("{categories: Soap, limit: {max: 3}}", "no category is named 'Soap'. Did you mean 'soap'?")]
    [InlineData("{stores: south, categories: gel, limit: {max: 3}}", "no category is named 'gel'")]
    [InlineData("limit: {brand: alba, min: 1}", "has the brand 'alba'. Did you mean 'Alba'?")]
    [InlineData("keep: {skus: [001, 2]}", "has the id '2'. Did you mean '002'?")]
    [InlineData("keep: {tag: local}", "has the tag 'local'. The sales file has none.")]
    [InlineData("keep: {skus: 001, brand: Brio}", "no category has what this rule selects")]
    [InlineData("{stores: [north, south], keep: {brand: Alba}}", "the store 'south' lacks what this rule selects")]
    [InlineData("dependency: {sku: 001, requires: 005}", "these SKUs lie in 'soap', 'gel'")]
    public async Task A_name_that_matches_nothing_is_refused_with_its_line(string rule, string message) =>
        (await RunAsync($"solve - {RulesOption(rule)}", Chain)).Refused("rules.yaml, line 3: ", message);

    [Fact]
    public async Task Keeping_and_delisting_one_sku_is_refused() =>
        (await RunAsync($"solve - {RulesOption("keep: {brand: Alba}", "delist: {skus: 002}")}", Tiny))
            .Refused("line 4: the SKU '002' of 'soap' is to be both kept and delisted");

    [Theory]
    [InlineData("limit: {min: 3, max: 2}")]
    [InlineData("limit: {brand: Alba}")]
    [InlineData("limit: {max_share: 40}")]
    [InlineData("limit: {measure: space, max: 9}")]
    public async Task A_rule_that_the_service_refuses_is_told_by_its_line(string rule) =>
        (await RunAsync($"solve - --store north {RulesOption(rule)}", Chain))
            .Refused("Store 'north', category 'soap', rule 'rule 1' (", "rules.yaml, line 3)");

    [Fact]
    public async Task A_conflict_is_shown_with_its_numbers_and_parties()
    {
        var run = await RunAsync($"solve - {RulesOption("{id: shelf, limit: {max: 2}}")}", Tiny, width: 200);

        var sentence = Assert.Single(run.Exited(3).Lines, line => line.Contains("'soap' is infeasible: "));
        Assert.Contains("80%", sentence);
        Assert.EndsWith("In conflict: rule 'shelf'; --min-conservation-ratio.", sentence);
        Assert.Empty(run.Error);
    }

    [Theory]
    [InlineData("5", 5)]
    [InlineData("80%", 4)]
    public async Task The_cap_is_a_count_or_a_share_rounded_down(string cap, int kept)
    {
        var run = await RunAsync(
            $"solve - --store north --keeping-cost 0 --min-conservation-ratio 0 --max-skus {cap} --format csv", Chain);

        Assert.Equal(kept, run.Succeeded().Csv.Count(row => row["decision"] == "keep"));
    }

    [Fact]
    public async Task A_cap_too_low_is_told_once_with_the_smallest_that_works()
    {
        var run = (await RunAsync("solve - --store north --max-skus 2 --format csv", Chain)).Exited(3);

        var warning = Assert.Single(run.Error.TrimEnd().Split('\n'));
        Assert.StartsWith("warning: Store 'north' is infeasible: ", warning);
        Assert.Matches(@"\b5\b.*--max-skus", warning);
    }

    [Theory]
    [InlineData("-1")]
    [InlineData("2.5")]
    [InlineData("120%")]
    public async Task A_cap_that_is_no_count_is_refused(string cap) =>
        (await RunAsync($"solve - --max-skus {cap}", Tiny)).Refused($"--max-skus is '{cap}'");
}
