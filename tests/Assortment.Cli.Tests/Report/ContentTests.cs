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
        Assert.Equal(["80.00", "84.40", "3", "76.8%"], page.Texts(".facts b"));
        Assert.Contains("the model’s projection", page.TextOf("#assumptions"));
        Assert.Equal(["s = 42%", "c = 6", "d = 60%"], page.Texts("#assumptions b"));
    }

    [Fact]
    public async Task The_tables_have_the_papers_figures_and_the_list_has_the_cost_of_reversing()
    {
        var page = await ReportAsync($"- {TinyOptions}", Tiny);

        Assert.Equal(["soap | +4.40 | +5.5% | 80.00 | 84.40 | 3/4 | 60.0% | 76.9%"], page.Rows(".profit tbody tr"));
        Assert.Equal(["d = 60% (stated) | d = 80% | d = 90%"], page.Rows(".floors .groups"));
        Assert.Equal(
            ["soap | 84.40 | 3/4 | 60.0% | 76.9% | 80.00 | 4/4 | 100.0% | 100.0% | 80.00 | 4/4 | 100.0% | 100.0%"],
            page.Rows(".floors tbody tr"));
        Assert.Equal(["soap 1 SKU", "002 | Plain | Alba | 12.00 | 2.00 | 4.40"], page.Rows("table.delisted tbody tr"));
    }

    [Fact]
    public async Task The_category_charts_mark_each_decision_and_trace_the_frontier()
    {
        var page = await ReportAsync($"- {TinyOptions}", Tiny);
        var frontier = await RunAsync($"frontier - {TinyOptions} --format csv", Tiny);

        var skus = page.Chart("SKUs by units and margin");
        Assert.Equal(["001", "003", "004"], skus.Texts(".kept title").Select(tip => tip[..3]));
        Assert.Equal("002 Plain: 12.00 units, margin 2.00; cost of keeping: 4.40", skus.TextOf(".delisted title"));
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
    public async Task Many_categories_fold_and_share_a_line()
    {
        var rows = Enumerable.Range(0, 2 * 13 * 2).Select(n => $"s{n % 2},c{n / 4},{n},{n + 1},1");

        var page = await ReportAsync("-", $"store,category,sku,units,unit_margin\n{string.Join('\n', rows)}");

        Assert.Equal(2, page.QuerySelectorAll(".store:not([open])").Length);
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

        Assert.Contains("003 | Brio | 7.00 | 3.00 | not allowed", page.Rows("table.delisted tr"));
        Assert.Contains("d = 60% to 80%", page.Texts("#assumptions b"));
        Assert.Equal(["s = 42%, c = 6, d = 60%", "s = 42%, c = 6, d = 80%"], page.Texts(".category .hint"));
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

        Assert.Equal("29.00", page.Texts(".facts b")[0]);
        Assert.Contains("2025-05", page.TextOf("#notes"));
    }

    private static void AssertNear(IEnumerable<double> expected, double[] drawn)
    {
        var tolerance = (drawn.Max() - drawn.Min()) / 200;
        Assert.Equal(expected, drawn, (one, other) => Math.Abs(one - other) <= tolerance);
    }
}
