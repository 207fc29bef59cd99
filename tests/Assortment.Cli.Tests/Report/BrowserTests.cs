using System.Collections.Concurrent;
using Assortment.TestKit;
using PuppeteerSharp;
using PuppeteerSharp.Media;

namespace Assortment.Cli.Tests.Report;

public sealed class BrowserTests(Chromium chromium) : ReportTest, IClassFixture<Chromium>
{
    private const string Overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth";

    private const string FootOfTheGain = "document.querySelector('#break-even').getBoundingClientRect().bottom";

    private const string ClippedTables = """
        [...document.querySelectorAll('.scroll')]
          .filter(box => box.checkVisibility()
              && (box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1))
          .length
        """;

    private const string MarksOutsideTheirCharts = """
        [...document.querySelectorAll('figure > svg')].flatMap(chart => {
          const frame = chart.getBoundingClientRect(), slack = 10;
          return [...chart.children].filter(mark => {
            const box = mark.getBoundingClientRect();
            return box.width + box.height === 0 || box.left < frame.left - slack || box.right > frame.right + slack
              || box.top < frame.top - slack || box.bottom > frame.bottom + slack;
          });
        }).map(mark => mark.outerHTML)
        """;

    private readonly ConcurrentQueue<string> incidents = [];

    [Theory]
    [InlineData(360)]
    [InlineData(1200)]
    public async Task The_sample_opens_offline_with_the_gain_in_view_and_nothing_out_of_place(int width)
    {
        await using var page = await OpenAsync(Sample, width);

        Assert.InRange(await page.EvaluateExpressionAsync<double>(FootOfTheGain), 50, 800);
        Assert.Equal(60, await CountVisibleAsync(page, "figure > svg"));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>(Overflow));
        Assert.Empty(await page.EvaluateExpressionAsync<string[]>(MarksOutsideTheirCharts));
        Assert.Equal(
            ["rgb(0, 114, 178)", "rgb(213, 94, 0)"],
            await page.EvaluateExpressionAsync<string[]>("""
                [getComputedStyle(document.querySelector('svg .kept')).fill,
                 getComputedStyle(document.querySelector('svg .delisted')).stroke]
                """));
        Assert.Empty(incidents);
    }

    [Theory]
    [InlineData("</title></svg></style><script>alert(1)</script><img src=x onerror=alert(2)><!--", null)]
    [InlineData("\"' onmouseover='alert(1)' &amp; &#60; ]]> {0} $& Şampuan 洗发水 🧴", null)]
    [InlineData("WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW", null)]
    [InlineData("a\u202Eb\u2066c", "a\uFFFDb\uFFFDc")]
    public async Task Users_text_stays_text_in_the_page_and_the_charts(string name, string? shown)
    {
        var cell = $"\"{name.Replace("\"", "\"\"")}\"";
        var sales = $"""
            store,category,sku,name,brand,units,unit_margin
            {cell},{cell},{cell},{cell},{cell},0,1
            {cell},{cell},2,b,c,10,1
            {string.Join('\n', Enumerable.Range(3, 6).Select(sku => $"{cell},{cell},{sku},b,c,10,1"))}
            other,a,1,a,a,1,2
            """;

        await using var page = await OpenAsync("-", 360, sales);

        string[] places =
        [
            "#stores a", ".store h2 bdi", ".store .profit tbody th", ".category h4", ".floors tbody th",
            "#categories tbody th", "#brands tbody th", "#ranges .more tbody th", "table.delisted td + td",
            ".somewhere td + td", ".store > div > .charts figure + figure bdi",
        ];
        foreach (var place in places)
        {
            Assert.Equal(shown ?? name, await TextAsync(page, place));
        }

        Assert.StartsWith($"{shown ?? name} {shown ?? name}: ", await TextAsync(page, "svg .delisted title"));
        Assert.Equal($"{shown ?? name} {shown ?? name} · {shown ?? name}", await TextAsync(page, "table.delisted td"));
        Assert.Single(await page.QuerySelectorAllAsync("script, img, [onmouseover]"));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>(Overflow));
        Assert.Empty(incidents);
    }

    [Fact]
    public async Task A_chain_opens_folded_and_a_chosen_store_unfolds_and_prints_whole()
    {
        // 703 pixels are an A4 page within its margins.
        var iowa = Quoted(Repository.OutsideFile("data/iowa_stores.csv"));
        await using var page = await OpenAsync($"{iowa} --keeping-cost 10 --ranges 1", 703);

        Assert.InRange(new FileInfo(ReportPath).Length, 1, 3_000_000);
        Assert.Equal(40, await CountVisibleAsync(page, ".store > summary"));
        Assert.Equal(99, await CountVisibleAsync(page, ".everywhere tbody tr"));
        Assert.Equal(
            9820, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('.delisted tbody tr').length"));
        Assert.Equal(0, await CountVisibleAsync(page, "table.delisted"));

        await page.ClickAsync("#stores a");
        await page.WaitForSelectorAsync(".store[open]");
        Assert.Equal(1, await CountVisibleAsync(page, "table.delisted"));

        await page.EmulateMediaTypeAsync(MediaType.Print);
        Assert.Equal(1, await CountVisibleAsync(page, ".store > summary"));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>(ClippedTables));
        Assert.Equal(0, await page.EvaluateExpressionAsync<int>(Overflow));
        Assert.Empty(incidents);
    }

    [Fact]
    public async Task A_long_table_sorts_and_filters_and_is_whole_without_scripts()
    {
        var rows = Enumerable.Range(1, 14).Select(n => $"soap,{n},{(n % 2 == 0 ? "Even" : "Odd")} {n},{n * 100},-1\n");
        var sales = $"category,sku,name,units,unit_margin\nsoap,0,Star,90000,9\n{string.Concat(rows)}";
        await using var page = await OpenAsync("-", 1200, sales);

        await page.ClickAsync("table.delisted th:nth-child(6) button");
        Assert.Equal("−100.00", await TextAsync(page, "table.delisted td:nth-child(6)"));
        await page.ClickAsync("table.delisted th:nth-child(6) button");
        Assert.Equal("−1,400.00", await TextAsync(page, "table.delisted td:nth-child(6)"));
        await page.ClickAsync("table.delisted th button");
        Assert.Equal("Even 2 2", await TextAsync(page, "table.delisted td"));
        await page.TypeAsync(".filter input", "ODD");
        Assert.Equal(7, await CountVisibleAsync(page, "table.delisted tbody tr"));
        Assert.Equal("7 of 14 rows", await TextAsync(page, ".filter output"));

        await page.SetJavaScriptEnabledAsync(false);
        await page.ReloadAsync();
        Assert.Equal(14, await CountVisibleAsync(page, "table.delisted tbody tr"));
        Assert.Equal(0, await CountVisibleAsync(page, "input, button"));
        Assert.Empty(incidents);
    }

    private static Task<string> TextAsync(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent.trim()", selector);

    private static Task<int> CountVisibleAsync(IPage page, string selector) => page.EvaluateFunctionAsync<int>(
        "selector => [...document.querySelectorAll(selector)].filter(each => each.checkVisibility()).length", selector);

    /// <summary>Notes every request beyond the file itself, and whatever the browser complains of.</summary>
    private async Task<IPage> OpenAsync(string arguments, int width, string input = "")
    {
        var page = await chromium.NewPageAsync(width);
        (await RunAsync($"report {arguments} {OutputOption}", input)).Succeeded();

        page.Console += (_, e) => incidents.Enqueue(e.Message.Text);
        page.Request += (_, e) =>
        {
            if (!e.Request.IsNavigationRequest)
            {
                incidents.Enqueue(e.Request.Url);
            }
        };
        await page.GoToAsync(new Uri(ReportPath).AbsoluteUri);
        return page;
    }
}
