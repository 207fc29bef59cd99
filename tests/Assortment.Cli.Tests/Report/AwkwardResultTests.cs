using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Assortment.Cli.Lists;
using Assortment.Cli.Report.Sections;
using Assortment.Cli.Report.Study;
using Assortment.V1;

namespace Assortment.Cli.Tests.Report;

public sealed class AwkwardResultTests : ReportTest
{
    private const string Header = "category,sku,units,unit_margin,listing\n";

    [Theory]
    [InlineData("a,1,10,1,\na,2,0,1,", "6", "+6.00 profit per period", "turn a loss into a profit")]
    [InlineData("a,1,10,1,\na,2,0,1,", "5", "+5.00 profit per period", "raise profit from 0.00 to 5.00")]
    [InlineData("a,1,10,-1,\na,2,0,1,", "1", "+1.00 profit per period", "cut the loss")]
    [InlineData("a,1,0,0,\na,2,0,0,", "0", "0.00 profit per period", "Keep every SKU")]
    [InlineData("a,1,9,1,\na,2,1,1,must_delist", "0", "−0.58 profit per period −5.8%", "earn less than today")]
    [InlineData("a,1,1e12,1e-7,\na,2,1e-9,2e9,\na,3,3,4,", "0", "0.00 profit per period 0.0%", "Keep every SKU")]
    public async Task The_opening_suits_the_signs_of_the_profits(string rows, string cost, string gain, string lead)
    {
        var page = await ReportAsync($"- --keeping-cost {cost} --relative-gap 0", Header + rows);

        Assert.Equal(gain, page.TextOf("h1"));
        Assert.Contains(lead, page.TextOf(".lead"));
        Assert.Equal(4, page.QuerySelectorAll("figure").Length);
        Assert.DoesNotMatch("NaN|Infinity|∞", page.Body!.InnerHtml);
    }

    [Fact]
    public async Task A_category_of_a_few_SKUs_has_its_reasons_and_no_charts()
    {
        var page = await ReportAsync("-", $"{Header}a,1,5,2,");

        Assert.Empty(page.QuerySelectorAll(".category"));
        Assert.Equal(
            "1 | a | Earns its place Delisting it would break the floor d on units. "
            + "| 5.00 | 0.00 | 10.00 | 10.00 | 1.00 | not allowed",
            Assert.Single(page.Rows("table.kept tbody tr")));
        Assert.Contains("Nothing to delist.", page.Texts("p"));
    }

    [Fact]
    public async Task An_infeasible_category_is_explained_and_the_others_are_reported_in_full()
    {
        var page = await ReportAsync("-", $"{Header}bad,1,9,1,must_delist\nbad,2,1,1,\nok,3,10,1,\nok,4,0,1,", code: 3);

        Assert.Equal("+1.00 profit per period +12.5%", page.TextOf("h1"));
        Assert.Contains("in 1 category, which the totals leave out", page.TextOf("header .notice"));
        Assert.Contains("10% of the volume; 80% is required", page.TextOf(".store .notice"));
        Assert.StartsWith("Total without 1 category | +1.00", page.Rows(".profit tfoot tr")[0]);
        Assert.Equal(Enumerable.Repeat(9.0, 21), page.Chart("Figure 4").Values("line1").Select(y => Math.Round(y, 1)));
    }

    [Fact]
    public async Task Under_a_cap_the_cost_of_reversing_respects_it_and_is_called_a_bound()
    {
        // Without the cap, the best list with 002 keeps all and loses 4.40. With it, 003 goes: 84.40 - 75.61.
        var page = await ReportAsync($"- {TinyOptions} --max-skus 3", Tiny);

        Assert.Equal("up to 8.79", page.TextOf("table.delisted td:last-child"));
        Assert.Contains("capped at 3", page.TextOf("#assumptions"));
        Assert.Equal(["d = 60% (stated)", "d = 80%", "d = 90%: no list"], page.Chart("Figure 1").Texts(".legend li"));
        Assert.InRange(page.Chart("Figure 1").Values("line1").Max(), 0.749, 0.751);
    }

    [Fact]
    public async Task A_cap_that_is_too_low_gives_the_smallest_that_works_and_no_gain()
    {
        var page = await ReportAsync($"- {TinyOptions} --max-skus 1", Tiny, code: 3);

        Assert.Equal("There is no list to recommend", page.TextOf("h1"));
        Assert.Contains("The smallest cap that works is 2", page.TextOf(".store .notice"));
    }

    [Fact]
    public async Task What_time_left_open_is_never_called_proven()
    {
        var page = await RenderAsync(Result("open", SolveStatus.Feasible), Result("late", SolveStatus.NotFound));

        Assert.DoesNotContain("proven", page.TextOf(".lead"));
        Assert.Equal(2, page.Texts("header .notice").Length);
        Assert.Equal(["open not proven best", "late no list in time"], page.Texts(".profit tbody th"));
        Assert.Contains("could earn up to 3.00 more", page.Texts(".store .notice")[0]);
        Assert.Equal("unknown", page.TextOf("table.delisted td:last-child"));
    }

    [Fact]
    public async Task A_list_within_a_wide_gap_is_not_called_the_best()
    {
        var page = await ReportAsync("- --relative-gap 0.25", Tiny);

        Assert.EndsWith("Each list is proven within 25.00% of the best.", page.TextOf(".lead"));
    }

    [Fact]
    public void Losses_are_measured_from_the_reports_list_where_Explain_starts_from_another()
    {
        var listed = Result("a", SolveStatus.Optimal);
        var better = listed.Clone();
        (better.Metrics.Objective, better.Skus[1].Keep) = (13, true);
        var loss = new SkuExplanation { Status = SolveStatus.Optimal, ReversalLoss = 5 };

        var reversals = Reversal.From(listed, new() { Result = better, Skus = { loss, loss } }, isUnderCap: false);

        Assert.Equal([4, -1], reversals.Select(reversal => reversal.Loss));
    }

    private static CategoryResult Result(string id, SolveStatus status)
    {
        var result = new CategoryResult { CategoryId = id, Status = status, Parameters = new(), Bound = 15 };
        if (result.HasList)
        {
            result.Metrics = new Metrics { InitialObjective = 10, Objective = 12, SkuCount = 2, KeptCount = 1 };
            result.Skus.Add([new SkuResult { Id = "1", Keep = true }, new SkuResult { Id = "2" }]);
        }

        return result;
    }

    // When time runs out is up to the machine, so these results are given.
    private static async Task<IDocument> RenderAsync(params CategoryResult[] results)
    {
        Sku[] skus = [new("1", 9, 2), new("2", 1, 1)];
        var store = new Store("", results.Select(result => new Category(result.CategoryId, skus)));
        var solution = new SolveResponse { Summary = new() { Metrics = results[0].Metrics }, Categories = { results } };
        var categories = store.Categories.Zip(results, (input, result) =>
        {
            var decisions = skus.Zip(result.Skus, (sku, decided) => new Decision(sku, decided, new SkuReason(), []));
            var list = new CategoryList(store, input, result.Parameters, result.Metrics, [.. decisions]);
            return new CategoryStudy(list, result, [], []);
        });
        var report = new ReportPage("sales.csv", [new StoreStudy(store, solution, [.. categories], null)], [], []);

        using var stream = new MemoryStream();
        await report.Render(CancellationToken.None).WriteAsync(stream, CancellationToken.None);
        stream.Position = 0;
        return await new HtmlParser().ParseDocumentAsync(stream);
    }
}
