using Assortment.Cli.Display;

namespace Assortment.Cli.Results;

/// <summary>What people must read beside some results.</summary>
/// <remarks><c>OfMargins</c>: null where no margin is assumed.</remarks>
internal sealed record Caveats(string? OfMargins, IReadOnlyList<Finding> Findings)
{
    private const int MostInSummary = 3;

    public IEnumerable<string> Texts => Findings.Select(finding => finding.Text).Prepend(OfMargins).OfType<string>();

    public void Show(Page page)
    {
        foreach (var text in Texts)
        {
            page.Paragraph(text);
        }
    }

    /// <summary>Shows a few findings, first those that change the exit code, and counts the rest.</summary>
    public void ShowSummary(Page page)
    {
        var gravest = Findings.OrderBy(finding => finding.Code == ExitCode.Success).Take(MostInSummary);
        new Caveats(OfMargins, [.. gravest]).Show(page);
        if (Findings.Count > MostInSummary)
        {
            page.Paragraph($"Not shown: {Figure.Count(Findings.Count - MostInSummary, "more warning")}.");
        }
    }
}
