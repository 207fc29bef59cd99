using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

/// <summary>A store's decisions with their reasons, in the table format.</summary>
internal static class DecisionTables
{
    private const int MostInSummary = 6;

    /// <summary>What goes. Of what stays, only what does not earn its place, unless everything is asked for.</summary>
    public static void Show(Page page, IReadOnlyList<CategoryList> lists)
    {
        var delisted = Rows(lists, decision => !decision.Keep);
        if (delisted is [] && lists.All(list => list.Metrics is { } metrics && metrics.KeptCount == metrics.SkuCount))
        {
            page.Paragraph("Nothing to delist.");
        }

        Show(page, $"Delist {Figure.Count(delisted.Count, "SKU")}:", delisted);
        var kept = Rows(lists, decision => decision.Keep && (page.ShowsAll || !decision.EarnsItsPlace));
        var which = page.ShowsAll ? "" : " that the list would earn more without";
        Show(page, $"Keep {Figure.Count(kept.Count, "SKU")}{which}:", kept);
    }

    /// <summary>The delistings that a buyer will ask about first.</summary>
    public static void ShowLargest(Page page, IReadOnlyList<CategoryList> lists)
    {
        var delisted = Rows(lists, decision => !decision.Keep);
        var part = delisted.Count > MostInSummary ? $". These {MostInSummary} earn most today" : "";
        Show(
            page,
            $"Delist {Figure.Count(delisted.Count, "SKU")}{part}:",
            [.. delisted.OrderByDescending(row => row.Decision.Earned).Take(MostInSummary)]);
    }

    public static void ShowLegend(Page page, IReadOnlyList<CategoryList> lists)
    {
        page.Line("Adds is the margin that a SKU brings to the list, and Cost is its keeping cost.");
        page.Line("Lost is its units that no other SKU gets, and To is the SKU that gets most.");
        if (lists.Any(list => list.Decisions.Any(decision => decision.RestsOnS)))
        {
            page.Line($"* This {ReasonWords.Mark}: {ReasonWords.MarkMeans}.");
        }
    }

    public static string Why(Decision decision) => ReasonWords.Label(decision) + (decision.RestsOnS ? "*" : "");

    private static List<(string Category, Decision Decision)> Rows(
        IEnumerable<CategoryList> lists, Func<Decision, bool> isWanted) =>
        [.. lists.SelectMany(list => list.Decisions.Where(isWanted), (list, decision) => (list.Category.Id, decision))];

    private static void Show(Page page, string title, List<(string Category, Decision Decision)> rows)
    {
        if (rows is [])
        {
            return;
        }

        var table = new TextTable(
        [
            Words("Category"), Words("SKU"), Words("Name"), Figures("Units"), Figures("Adds"), Figures("Cost"),
            Figures("Lost"), Words("To"), Words("Why"),
        ]);
        foreach (var (category, decision) in rows)
        {
            var (sku, _, reason, substitutes) = decision;
            table.Add(
                category,
                sku.Id,
                sku.Name,
                Figure.Amount(sku.Units),
                Figure.Amount(reason.IncrementalMargin),
                Figure.Amount(reason.KeepingCost),
                decision.Keep ? "" : Figure.Amount(reason.LostUnits),
                substitutes is [var first, ..] ? first.Sku.Id : "",
                Why(decision));
        }

        page.Paragraph(title);
        page.Table(table);
    }
}
