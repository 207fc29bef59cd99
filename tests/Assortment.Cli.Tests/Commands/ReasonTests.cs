using Assortment.V1;

namespace Assortment.Cli.Tests.Commands;

public sealed class ReasonTests : ToolTest
{
    private const string OfEachKind = """
        category,sku,name,units,unit_margin,listing
        gin,star,Star,100,10,
        gin,cheap,Cheap,10,1,
        gin,loss,Loss,2,-1,
        gin,slow,Slow,0.1,9,
        gin,dead,Dead,0,9,
        gin,pinned,Pinned,0.1,9,must_keep
        gin,banned,Banned,5,20,must_delist
        """;

    [Theory]
    [InlineData("star", "earns_its_place", "false", "Earns its place: it adds")]
    [InlineData("cheap", "substitutes_earn_more", "true", "Substitutes earn more: it would take")]
    [InlineData("loss", "sold_at_a_loss", "false", "Sold at a loss: it would take")]
    [InlineData("slow", "too_slow", "false", "Too slow: it would add")]
    [InlineData("dead", "too_slow", "false", "Does not sell: it would add 0.00")]
    [InlineData("pinned", "too_slow", "false", "Must stay for a must-keep listing or rule")]
    [InlineData("banned", "earns_its_place", "false", "Must go for a must-delist listing or rule")]
    public async Task Each_kind_of_sku_has_its_reason(string sku, string reason, string restsOnS, string words)
    {
        var row = (await RunAsync("solve - --format csv", OfEachKind))
            .Succeeded().Csv.Single(each => each["sku"] == sku);

        Assert.Equal((reason, restsOnS), (row["reason"], row["rests_on_s"]));
        Assert.StartsWith(words, row["why"]);
    }

    [Fact]
    public async Task The_words_give_the_margin_the_cost_the_units_and_the_mark()
    {
        var rows = (await RunAsync($"solve - {TinyOptions} --format csv", Tiny)).Succeeded().Csv;

        Assert.Equal(
            "Easily replaced: it would add 1.60 to the list's margin, and costs 6.00 to keep. Of its 12.00 units, 6.96 "
            + "are lost, and the rest go to others, led by Lime (1.96), Pine (1.96), Rose (1.12). It earns 24.00 "
            + "today, so this rests on s.",
            rows[1]["why"]);
        Assert.Equal("003;004;001", rows[1]["moves_to"]);
        Assert.Equal("min_conservation_ratio", rows[0]["blocked_by"]);
        Assert.EndsWith("Delisting it would break the floor d on units.", rows[0]["why"]);
    }

    [Fact]
    public async Task A_rule_that_blocks_is_named_in_the_table()
    {
        var rules = RulesOption("{ id: both, all_or_none: { skus: [star, slow] } }");

        var run = (await RunAsync($"solve - {rules}", OfEachKind)).Succeeded();

        Assert.Contains(run.Words, line => line.StartsWith("gin slow", StringComparison.Ordinal)
            && line.EndsWith("Must stay for the rule 'both'", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Json_has_the_reasons_where_asked_and_is_otherwise_the_plain_response()
    {
        var plain = await RunAsync($"solve - {TinyOptions} --format json", Tiny);
        var asked = await RunAsync($"solve - {TinyOptions} --format json --include-reasons", Tiny);
        var own = await RunAsync($"evaluate - {TinyOptions} --delist 002 --format json", Tiny);

        Assert.Equal(4.4, SolveResponse.Parser.ParseJson(plain.Output).Summary.Metrics.Gain, 1e-9);
        var reasons = asked.Json[0]["reasons"]!.AsArray();
        Assert.Equal([false, true, false, false], reasons.Select(reason => (bool)reason!["restsOnS"]!));
        Assert.StartsWith("Easily replaced", (string)reasons[1]!["why"]!);
        Assert.Equal(reasons.ToJsonString(), own.Json[0]["reasons"]!.ToJsonString());
    }

    [Theory]
    [InlineData("--keeping-cost", "breakEvenKeepingCost", "")]
    [InlineData("--substitution-ratio", "breakEvenSubstitutionRatio", "--keeping-cost 6")]
    public async Task At_its_break_even_value_the_list_gains_nothing(string option, string field, string other)
    {
        var solved = await RunAsync($"solve - {TinyOptions} --format json", Tiny);
        var value = solved.Json[0]["summary"]!["metrics"]![field]!.ToJsonString();

        var run = await RunAsync($"evaluate - {other} {option} {value} --delist 002", Tiny);

        Assert.Contains("profit 0.00 per period", run.Lines[0]);
    }

    [Theory]
    [InlineData("--currency €", "profit +€4.40 per period", "less €1.60 of margin lost")]
    [InlineData("--currency CHF --periods 1", "profit +CHF 4.40 a month", "c is below CHF 1.60")]
    public async Task Money_has_its_symbol_and_its_period(string options, string gain, string detail)
    {
        var run = (await RunAsync($"solve - {TinyOptions} {options}", Tiny)).Succeeded();

        Assert.Contains(gain, run.Lines[0]);
        Assert.Contains(detail, run.Output);
        (await RunAsync("solve - --currency 10", Tiny)).Refused("--currency is '10'");
    }

    [Fact]
    public async Task A_list_that_wins_margin_has_no_break_even_cost()
    {
        var run = await RunAsync("solve -", "sku,units,unit_margin\nstar,100,10\ncheap,10,1");

        Assert.Contains("That is 1.00 of keeping cost saved, plus 32.00 of margin won.", run.Lines);
        Assert.Contains("The list earns less than today's if s is below 9.0%.", run.Lines);
        Assert.Contains("It earns no less than today's even at c = 0.", run.Lines);
    }
}
