using System.Globalization;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Parser;

namespace Assortment.Cli.Tests.Report;

/// <summary>Writes a report with the tool, and reads it back as a browser's parser would.</summary>
public abstract class ReportTest : ToolTest
{
    protected string ReportPath => PathOf("report.html");

    protected string OutputOption => $"--output {Quoted(ReportPath)}";

    protected async Task<IDocument> ReportAsync(string arguments, string input = "", int code = 0)
    {
        (await RunAsync($"report {arguments} {OutputOption}", input)).Exited(code);
        return new HtmlParser().ParseDocument(await File.ReadAllTextAsync(ReportPath));
    }
}

internal static partial class PageReading
{
    public static string[] Texts(this IParentNode parent, string selector) =>
        [.. parent.QuerySelectorAll(selector).Select(element => Squeeze(element.TextContent))];

    public static string TextOf(this IParentNode parent, string selector) => Assert.Single(parent.Texts(selector));

    /// <summary>Each row's cells that have text, with a bar between.</summary>
    public static string[] Rows(this IParentNode parent, string selector) =>
    [
        .. parent.QuerySelectorAll(selector)
            .Select(row => string.Join(" | ", row.Texts("th, td").Where(cell => cell != ""))),
    ];

    public static IElement Chart(this IParentNode parent, string caption) => parent.QuerySelectorAll("figure")
        .First(figure => figure.TextOf("figcaption").StartsWith(caption, StringComparison.Ordinal));

    /// <summary>The values of a chart's line, read off against its grid and the labels of its upright axis.</summary>
    public static double[] Values(this IElement chart, string ink)
    {
        var labels = chart.Texts("text.end").Select(Number).ToList();
        var grid = Heights(chart, "grid");
        var perPixel = (labels[^1] - labels[0]) / (grid[^1] - grid[0]);
        return [.. Heights(chart, ink).Select(y => labels[0] + ((y - grid[0]) * perPixel))];
    }

    private static double[] Heights(IElement chart, string ink) =>
    [
        .. chart.QuerySelectorAll($"figure > svg path.{ink}")
            .SelectMany(path => path.GetAttribute("d")!.Split(['M', ' '], StringSplitOptions.RemoveEmptyEntries))
            .Where((_, index) => index % 2 == 1)
            .Select(Number),
    ];

    public static double Number(string text) =>
        double.Parse(text.TrimEnd('%').Replace('−', '-'), CultureInfo.InvariantCulture) / (text[^1] == '%' ? 100 : 1);

    private static string Squeeze(string text) => Spaces().Replace(text, " ").Trim();

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
