using Assortment.Cli.Ranges;
using Assortment.V1;

namespace Assortment.Cli.Tests.Ranges;

public sealed class TroubleTests : RangesTest
{
    [Theory]
    [InlineData("--count 0", "--count is '0'; it must be a whole number above 0")]
    [InlineData("--count 3:1", "--count is '3:1'")]
    [InlineData("--count 1:2:3", "--count is '1:2:3'")]
    [InlineData("--range-cost -1", "--range-cost must be")]
    [InlineData("--relative-gap -1", "--relative-gap must be")]
    [InlineData("--max-skus 2", "'scope: range'")]
    [InlineData("--group-by region", "There is no column \"region\"")]
    [InlineData("--group-by name", "Store 'north' has several values in 'name': 'Rose', 'Lime', 'Pine'")]
    public async Task A_bad_option_is_refused(string option, string message) =>
        (await PlanAsync(option)).Refused(message);

    [Fact]
    public async Task A_store_without_a_group_is_refused() =>
        (await PlanAsync("--group-by format", Shops.Replace("small", ""))).Refused("empty for 1 store: 'south'");

    [Fact]
    public async Task A_bad_parameter_is_named_once_for_all_stores()
    {
        var run = await RunAsync("ranges - --substitution-ratio 2", Shops);

        run.Refused("error: --substitution-ratio must be from 0 to 1");
        Assert.Single(run.Error.TrimEnd().Split('\n'));
    }

    [Theory]
    [InlineData("scope: chain, limit: {max: 1}", "line 3: 'scope' is 'chain'")]
    [InlineData("scope: range, keep: {skus: a}", "line 3: 'keep' holds for stores")]
    [InlineData("scope: range, stores: west, limit: {max: 1}", "remove 'stores'")]
    [InlineData("scope: range, categories: gel, limit: {max: 1}", "line 3: no category is named 'gel'")]
    [InlineData("scope: range, limit: {max: -1}", "The range of 'soap', rule 'rule 1' (")]
    [InlineData("stores: west, limit: {max: -1}", "Store 'west', category 'soap', rule 'rule 1' (")]
    public async Task A_bad_rule_is_refused_with_its_place(string rule, string message) =>
        (await PlanAsync(RulesOption($"{{{rule}}}"))).Refused(message);

    [Fact]
    public async Task A_conflict_names_its_stores_and_another_range_ends_it()
    {
        var rules = RulesOption("{stores: north, keep: {skus: b}}", "{stores: west, delist: {skus: b}}");

        var run = (await PlanAsync($"{rules} --count 1:2 --format csv")).Exited(3);

        Assert.Contains("store 'north' must keep 'b'; store 'west' must delist 'b'", run.Error);
        Assert.Contains("Stores concerned: 'north', 'west'.", run.Error);
        Assert.Equal(["infeasible", "optimal"], run.Csv.Select(row => row["status"]).Distinct());
        Assert.Contains("1 range for 3 stores: infeasible", (await PlanAsync(rules)).Exited(3).Output);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(200)]
    public async Task An_unproven_grouping_is_said_once_and_is_no_time_out(int? width)
    {
        // Too many stores to try every grouping, and each wants a SKU of its own.
        var rows = Enumerable.Range(0, 2 * 14 * 14)
            .Select(i => (Category: i % 2, Store: i / 2 / 14, Sku: i / 2 % 14))
            .Select(at => $"{at.Store},c{at.Category},{at.Sku},{(at.Store == at.Sku ? 30 : 1)},1");

        var run =
            await PlanAsync("--count 2:3", $"store,category,sku,units,unit_margin\n{string.Join('\n', rows)}", width);

        var said = run.Succeeded().Output + run.Error;
        Assert.Single(said.Split('\n'), line => line.Contains("not proven", StringComparison.Ordinal));
        Assert.DoesNotContain("time", said);
    }

    [Theory]
    [InlineData(SolveStatus.Feasible, true, 0)]
    [InlineData(SolveStatus.Feasible, false, 0)]
    [InlineData(SolveStatus.NotFound, true, 5)]
    [InlineData(SolveStatus.NotFound, false, 3)]
    public void More_time_is_advised_only_if_time_ran_out(SolveStatus status, bool ranOut, int code)
    {
        var category = new CategoryRanges { CategoryId = "soap", Status = status, RanOutOfTime = ranOut };

        var finding = Assert.Single(RangeFindings.Of([new ChainPlan(2, 0, [new(new("", []), [category])])]));

        Assert.Equal(code, (int)finding.Code);
        Assert.Equal(ranOut, finding.Text.Contains("--time-limit", StringComparison.Ordinal));
    }
}
