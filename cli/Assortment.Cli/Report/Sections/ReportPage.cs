using Assortment.Cli.Report.Study;

namespace Assortment.Cli.Report.Sections;

/// <summary>The whole report.</summary>
/// <param name="Source">The sales file's name.</param>
/// <param name="Stores">At least one.</param>
/// <param name="Failures">Why each of the other stores is missing.</param>
/// <param name="Notes">What was assumed or left out in reading the files.</param>
internal sealed record ReportPage(
    string Source, IReadOnlyList<StoreStudy> Stores, IReadOnlyList<string> Failures, IReadOnlyList<string> Notes)
{
    // A browser lays out nothing that is folded, which keeps a chain's report quick to open.
    private const int MostUnfoldedCategories = 24;

    /// <summary>How near the best a list had to be to count as proven; 0 unless the user chose it.</summary>
    public double RelativeGap { get; init; }

    /// <summary>Set where margins were assumed.</summary>
    public string? MarginCaveat { get; init; }

    public Html Render(CancellationToken token)
    {
        var isOpen = Stores.Count == 1 || Stores.Sum(store => store.Categories.Count) <= MostUnfoldedCategories;
        var statesParameters = Assumptions.Differ(Stores);
        var byGain = Stores.OrderByDescending(store => store.Gain).ToList();
        var stores = byGain.AsParallel().AsOrdered().WithCancellation(token)
            .Select((store, index) => new StoreSection(store, index, statesParameters).Render(isOpen));
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Assortment report: {Source}</title>
            <style>
            {Style("page.css")}{Style("charts.css")}</style>
            </head>
            <body>
            <main>
            {new Opening(this).Render()}
            {Html.When(Stores.Count > 1, ByStore(byGain, isOpen))}
            {stores.ToList()}
            {Basis()}
            </main>
            </body>
            </html>

            """;
    }

    private static Html Style(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        Html style = $"";
        style.AppendLiteral(reader.ReadToEnd());
        return style;
    }

    private static Html ByStore(IEnumerable<StoreStudy> stores, bool isOpen)
    {
        var rows = stores.Select((store, index) => new ProfitRow(
            $"""<a href="#{StoreSection.Anchor(index)}">{store.Store.Id}</a>""", store.Metrics, Remark.Of(store)));
        return $"""
            <section id="stores">
            <h2>Store by store</h2>
            {Html.When(!isOpen, $"""<p class="hint screen">Choose a store to see its categories and its list.</p>""")}
            {ProfitTable.Render("Store", [.. rows])}
            </section>
            """;
    }

    private Html Basis() => $"""
        <footer>
        <h2>How to read this report</h2>
        <p><b>Profit</b> is the margin on all units sold, less the cost of keeping each SKU, in the currency of the
        sales file. A <b>period</b> is a month if the file’s sales are dated or their months were given, and otherwise
        the time that the file covers. <b>Today</b> means keeping every SKU in the file. Each figure is rounded by
        itself, so a sum can be off in its last digit.</p>
        <p>Shoppers who miss a delisted SKU and buy another are assumed to stay in its category, and to choose among the
        kept SKUs in proportion to their sales. The model, its table and Figures 1 to 4 follow Fadıloğlu, Karaşan and
        Pınar, <cite>A model and case study for efficient shelf usage and assortment analysis</cite>.</p>
        {Html.When(Notes.Count > 0, $"""
            <h3>Notes on the data</h3>
            <ul id="notes">{Notes.Select(Html (note) => $"<li>{note}</li>")}</ul>
            """)}
        </footer>
        """;
}
