namespace Assortment.Cli.Tests.Report;

public sealed class ContentTests : ReportTest
{
    [Fact]
    public async Task The_gain_comes_first_and_is_called_a_projection_under_the_stated_parameters()
    {
        var page = await ReportAsync($"- {TinyOptions}", Tiny);

        Assert.Equal("+4.40 profit per period +5.5%", page.Texts("h1, h2, table, figure")[0]);
        Assert.Contains("Delisting 1 of 4 SKUs is projected to raise profit from 80.00 to 84.40", page.TextOf(".lead"));
        Assert.Contains("proven", page.TextOf(".lead"));
        // Of 30 units, 12 are delisted and 58% of those are lost.
        Assert.Equal(["+6.00", "−1.60", "3", "76.8%"], page.Texts(".facts b"));
        Assert.Equal(["Keeping cost saved", "Margin lost"], page.Texts(".facts dt")[..2]);
        Assert.Contains(
            "if c is below 1.60, or if s is below 33.75%. One delisting rests", page.TextOf("header #break-even"));
        Assert.Contains("the model’s projection", page.TextOf("#assumptions"));
        Assert.Equal(["s = 42%", "c = 6", "d = 60%"], page.Texts("#assumptions b"));
    }

    [Fact]
    public async Task The_list_comes_before_the_evidence_and_money_has_its_symbol_and_period()
    {
        var page = await ReportAsync($"{Sample} --store B-small --currency € --periods 1");

        Assert.Matches(@"^\+€[\d.]+ profit a month", page.TextOf("h1"));
        Assert.DoesNotContain("period", page.TextOf("main"));
        Assert.Equal(
            ["Delisting list", "Result by category", "What stays and what goes", "If the assumptions were different"],
            page.Texts(".store h3"));
    }

    [Fact]
    public async Task The_tables_have_the_papers_figures_and_the_list_has_the_cost_of_reversing()
    {
        var page = await ReportAsync($"- {TinyOptions}", Tiny);

        Assert.Equal(["soap | +4.40 | +5.5% | −1.60 | +6.00 | 80.00 | 84.40 | 3/4 | 60.0% | 76.9%"],
            page.Rows(".profit tbody tr"));
        Assert.Equal(["d = 60% (stated) | d = 80% | d = 90%"], page.Rows(".floors .groups"));
        Assert.Equal(
            ["soap | 84.40 | 3/4 | 60.0% | 76.9% | 80.00 | 4/4 | 100.0% | 100.0% | 80.00 | 4/4 | 100.0% | 100.0%"],
            page.Rows(".floors tbody tr"));
        Assert.Equal(
            "Plain 002 · Alba | soap | Easily replaced rests on s Moves to Lime (1.96), Pine (1.96), Rose (1.12) "
            + "| 12.00 | 6.96 | 24.00 | 1.60 | 6.00 | 4.40",
            Assert.Single(page.Rows("table.delisted tbody tr")));
        Assert.Equal(
            ["Earns its place", "Earns its place", "Must stay for the floor d on units"],
            page.QuerySelectorAll("table.kept td:nth-child(3)").Select(cell => cell.FirstChild!.TextContent.Trim())
                .Order());
    }

    [Fact]
    public async Task The_category_charts_mark_each_decision_and_trace_the_frontier()
    {
        var options = $"{Sample} --store B-small --category economy";
        var page = await ReportAsync(options);
        var frontier = await RunAsync($"frontier {options} --format csv");
        var explained = (await RunAsync($"explain {options} --format csv")).Csv.ToLookup(row => row["decision"]);

        var skus = page.Chart("SKUs by units and margin");
        Assert.Equal(explained["keep"].Select(row => row["sku"]), skus.Texts(".kept title").Select(tip => tip[..4]));
        Assert.Equal(
            explained["delist"].Select(row => (row["sku"], Math.Round(row.Number("reversal_loss"), 2))),
            skus.Texts(".delisted title")
                .Select(tip => (tip[..4], Math.Round(PageReading.Number(tip.Split("keeping: ")[1]), 2))));
        AssertNear(
            frontier.Csv.OrderBy(row => row.Number("kept_count")).Select(row => row.Number("objective")),
            page.Chart("Profit by number of SKUs").Values("curve"));
    }

    [Fact]
    public async Task Figures_1_to_4_draw_what_a_sweep_gives()
    {
        const string Costs = "--keeping-cost 0:2:0.1", Ratios = "--substitution-ratio 0.32:0.52:0.01";
        var store = $"{Sample} --store A-large";
        var page = await ReportAsync(store);

        (int Figure, string Line, string Key, string Sweep, string Column)[] lines =
        [
            (1, "line1", "d = 80% (stated)", Costs, "sku_retained_ratio"),
            (1, "line3", "d = 90%", $"{Costs} --min-conservation-ratio 0.9", "sku_retained_ratio"),
            (2, "line3", "economy", $"{Costs} --category economy", "sku_retained_ratio"),
            (3, "line2", "middle", $"{Ratios} --category middle", "sku_retained_ratio"),
            (4, "line2", "d = 60%", $"{Ratios} --min-conservation-ratio 0.6", "objective"),
        ];
        foreach (var (figure, line, key, sweep, column) in lines)
        {
            var chart = page.Chart($"Figure {figure}");
            var swept = await RunAsync($"sweep {store} {sweep} --format csv");
            Assert.Equal(key, chart.TextOf($".legend li:has(.{line})"));
            AssertNear(swept.Csv.Select(row => row.Number(column)), chart.Values(line));
        }
    }

    [Fact]
    public async Task Stores_are_listed_by_gain_and_every_link_has_its_target()
    {
        var page = await ReportAsync(Sample);

        Assert.Equal(["B-small", "A-small", "A-medium", "A-large", "B-large", "B-medium"], page.Texts("#stores a"));
        Assert.Equal(6 * ((3 * 2) + 4), page.QuerySelectorAll("figure").Length);
        Assert.All(page.Links, link => Assert.Single(page.QuerySelectorAll(link.GetAttribute("href")!)));
        Assert.All(page.QuerySelectorAll("#stores a"), link => Assert.Equal(
            $"Store {link.TextContent}", page.QuerySelector(link.GetAttribute("href")!)!.ParentElement!.TextOf("h2")));
    }

    [Fact]
    public async Task A_large_chain_folds_its_stores_and_draws_their_charts_only_when_asked()
    {
        var rows = Enumerable.Range(0, 2 * 13 * 8).Select(n => $"s{n % 2},c{n / 16},{n},{n % 16},1");
        var sales = $"store,category,sku,units,unit_margin\n{string.Join('\n', rows)}";

        var brief = await ReportAsync("- --ranges 0", sales);
        var page = await ReportAsync("- --ranges 0 --all", sales);

        Assert.Empty(brief.QuerySelectorAll("figure"));
        Assert.Equal(2, brief.QuerySelectorAll(".store:not([open]) table.delisted").Length);
        Assert.Contains("--store s0", brief.Texts(".store code"));
        Assert.Equal(2 * 10, page.QuerySelectorAll(".category:not([open])").Length);
        Assert.Equal("The other 8 categories", page.Chart("Figure 2").Texts(".legend li")[5]);
    }

    [Fact]
    public async Task Rules_and_their_parameters_are_obeyed_and_stated()
    {
        var rules = RulesOption(
            "{ id: contract, stores: [north], categories: [soap], delist: { skus: ['003'] } }",
            "{ id: loose, categories: [soap], parameters: { min_conservation_ratio: 0.6 } }");

        var page = await ReportAsync($"- --store north --keeping-cost 6 {rules}", Chain);

        Assert.Matches(
            "^003 Brio .*Must go for a must-delist listing or rule.*not allowed$",
            page.Rows("table.delisted tbody tr")[0]);
        Assert.Contains("d = 60% to 80%", page.Texts("#assumptions b"));
        Assert.Equal(
            ["s = 42%, c = 6, d = 60% in soap", "s = 42%, c = 6, d = 80% in gel"], page.Texts(".parameters li"));
        Assert.Equal("Each category’s own d (stated)", page.Chart("Figure 1").Texts(".legend li")[0]);
        // 75.61 for soap without 003, and 18 for gel.
        Assert.Equal(93.61, page.Chart("Figure 4").Values("line1")[10], tolerance: 0.05);
    }

    [Fact]
    public async Task Import_options_apply_and_the_importers_notes_reach_the_reader()
    {
        const string Sales = """
            category;sku;date;Menge;unit_margin
            soap;1;2025-05-10;10;2
            soap;1;2025-06-10;20;2
            soap;1;2025-09-10;900;2
            """;

        var page = await ReportAsync("- --column units=Menge --from 2025-05 --to 2025-06", Sales);

        Assert.Contains("| 29.00 |", page.Rows(".profit tbody tr")[0]);
        Assert.Contains("2025-05", page.TextOf("#notes"));
    }

    private static void AssertNear(IEnumerable<double> expected, double[] drawn)
    {
        var tolerance = (drawn.Max() - drawn.Min()) / 200;
        Assert.Equal(expected, drawn, (one, other) => Math.Abs(one - other) <= tolerance);
    }
}
