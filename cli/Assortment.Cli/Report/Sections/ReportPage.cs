using System.Security.Cryptography;
using System.Text;
using Assortment.Cli.Display;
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
    private const int MostUnfoldedCategories = 24;

    public Money Money { get; init; } = new();

    /// <summary>Whether each store has its charts, and a table of the SKUs that stay.</summary>
    public bool IsDetailed { get; init; } = true;

    /// <summary>Null for a single store, or where none were asked for.</summary>
    public RangeStudy? Ranges { get; init; }

    /// <summary>How near the best a list had to be to count as proven; 0 unless the user chose it.</summary>
    public double RelativeGap { get; init; }

    /// <summary>Set where margins were assumed.</summary>
    public string? MarginCaveat { get; init; }

    private bool HasLoyalty => Stores.SelectMany(store => store.Categories)
        .Any(category => category.Result.Parameters.Loyalty.Values.Any(share => share > 0));

    /// <summary>Whether a page can show these stores unfolded and in detail, and stay small.</summary>
    public static bool IsSmall(IEnumerable<V1.Store> stores) =>
        stores.Count() == 1 || stores.Sum(store => store.Categories.Count) <= MostUnfoldedCategories;

    public Html Render(CancellationToken token)
    {
        var isOpen = IsSmall(Stores.Select(store => store.Store));
        var statesParameters = Assumptions.Differ(Stores);
        var byGain = Stores.OrderByDescending(store => store.Gain).ToList();
        var stores = byGain.AsParallel().AsOrdered().WithCancellation(token)
            .Select((store, index) => new StoreSection(this, store, index, statesParameters).Render(isOpen));
        var script = Resource("tables.js").ReplaceLineEndings("\n");
        var hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{hash}'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Assortment report: {Source}</title>
            <style>
            {Raw(Resource("page.css") + Resource("tables.css") + Resource("charts.css"))}</style>
            </head>
            <body>
            <main>
            {new Opening(this).Render()}
            {(Stores.Count > 1 ? new ChainSection(this).Render(byGain, isOpen) : null)}
            {stores.ToList()}
            {Basis()}
            </main>
            <script>{Raw(script)}</script>
            </body>
            </html>

            """;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static Html Raw(string ownMarkup)
    {
        Html raw = $"";
        raw.AppendLiteral(ownMarkup);
        return raw;
    }

    private Html Basis() => $"""
        <footer>
        <h2>How to read this report</h2>
        <p><b>Profit</b> is the margin on all units sold, less the cost of keeping each SKU, in
        {(Money.Currency == "" ? "the currency of the sales file" : Money.Currency)}.
        {Html.When(!Money.IsMonthly, $"A <b>period</b> is the time that the file covers, since it has no dates.")}
        <b>Today</b> means keeping every SKU in the file. Each figure is rounded by itself, so a sum can be off in its
        last digit.</p>
        <p>Shoppers who miss a delisted SKU and buy another are assumed to stay in its category, and to choose among the
        kept SKUs in proportion to their sales. The model, its table and Figures 1 to 4 follow Fadıloğlu, Karaşan and
        Pınar, <cite>A model and case study for efficient shelf usage and assortment analysis</cite>.
        {Html.When(HasLoyalty, $"""
            <b>Loyalty</b> extends that model: a loyal shopper makes a second choice only among SKUs with the same
            brand or other attribute, and leaves if that is gone too.
            """)}</p>
        {Html.When(Notes.Count > 0, $"""
            <h3>Notes on the data</h3>
            <ul id="notes">{Notes.Select(Html (note) => $"<li>{note}</li>")}</ul>
            """)}
        </footer>
        """;
}
