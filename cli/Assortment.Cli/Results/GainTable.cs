using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Results;

/// <summary>The gain and what it is made of, for each store or else each category, and in total.</summary>
internal static class GainTable
{
    // A single store gets this table only in its summary, which also needs room for some SKUs.
    private const int MostCategories = 10;

    /// <remarks>The largest gains come first, since a summary has room only for those.</remarks>
    public static void Show(Page page, IReadOnlyList<CategoryList> lists)
    {
        var isChain = lists.Any(list => list.Store.Id != lists[0].Store.Id);
        var subject = Words(isChain ? "Store" : "Category");
        var table = new TextTable([subject, .. TableCells.TotalColumns, Figures("Margin"), Figures("Cost saved")]);
        var groups = lists.GroupBy(
            list => isChain ? list.Store.Id : list.Category.Id,
            (name, group) => (Name: name, Metrics: CategoryList.Total(group)));
        foreach (var (name, metrics) in groups.OrderByDescending(group => group.Metrics?.Gain))
        {
            table.Add(Row(name, metrics));
        }

        table.Add(Row("Total", CategoryList.Total(lists)));
        page.Table(isChain ? table : table.Shortened(MostCategories));
        if (lists.Count(list => list.Metrics is null) is > 0 and var missing)
        {
            page.Line($"The totals leave out {Figure.Categories(missing)} without a list.");
        }
    }

    private static string[] Row(string name, Metrics? metrics) =>
    [
        name, .. TableCells.Total(metrics), Figure.Change(metrics?.MarginChange),
        Figure.Change(metrics?.KeepingCostSaved),
    ];
}
