using Assortment.Cli.Display;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

/// <summary>The summary of an analysis that has a table for each category: a row for each, and their total.</summary>
/// <remarks><c>own</c>: the columns that the analysis adds.</remarks>
internal sealed class CategoryOverview(params IReadOnlyList<Column> own)
{
    private readonly List<Entry> entries = [];

    /// <remarks><c>detail</c>: the category's own table, whose start is shown if there is no other category.</remarks>
    public void Add(Store store, string category, Metrics? metrics, TextTable detail, params string[] cells) =>
        entries.Add(new Entry(store, category, metrics, entries is [] ? detail : null, cells));

    /// <remarks><c>lists</c>: says which lists the profits are of.</remarks>
    public void Show(Page page, string lists)
    {
        var table = new TextTable([Words("Category"), Words("Store"), .. TableCells.TotalColumns, .. own]);
        foreach (var entry in entries.OrderByDescending(each => each.Metrics?.Gain))
        {
            table.Add([entry.Category, entry.Store.Id, .. TableCells.Total(entry.Metrics), .. entry.Cells]);
        }

        if (entries.Count > 1)
        {
            table.Add(["Total", "", .. TableCells.Total(TableCells.Sum([.. entries.Select(each => each.Metrics)]))]);
        }

        var stores = entries.Select(entry => entry.Store).DistinctBy(store => store.Id).ToList();
        page.Heading($"{Places.Of(stores)}: profit {page.Money.Period} with {lists}");
        page.Table(table);
        if (entries is [{ Detail: { } detail }])
        {
            page.Table(detail);
        }
        else
        {
            page.Paragraph("Choose a --store and a --category to see its own table.");
        }
    }

    private sealed record Entry(Store Store, string Category, Metrics? Metrics, TextTable? Detail, string[] Cells);
}
