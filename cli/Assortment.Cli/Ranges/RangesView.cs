using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Cli.Results;
using Assortment.V1;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Ranges;

/// <summary>The table format of <c>ranges</c>.</summary>
/// <param name="stores">The chain.</param>
/// <param name="plans">One for each number of ranges.</param>
/// <param name="own">What the ranges are compared with.</param>
internal sealed class RangesView(IReadOnlyList<Store> stores, IReadOnlyList<ChainPlan> plans, OwnLists own)
{
    private const int MostSummaryRanges = 6;
    private const int MostSummarySkus = 2;
    private const int MostSummaryStores = 12;

    private static readonly Column[] ProfitColumns =
        [Figures("Before"), Figures("After"), Figures("Gain"), Figures("A list each"), Words("Status")];

    private readonly ILookup<(string Store, string Category), Sku> skus = stores
        .SelectMany(store => store.Categories.SelectMany(
            category => category.Skus, (category, sku) => (Place: (store.Id, category.Id), Sku: sku)))
        .ToLookup(each => each.Place, each => each.Sku);

    public void Show(Page page)
    {
        ShowOverview(page);
        foreach (var plan in plans)
        {
            if (plans.Count > 1)
            {
                page.Heading(Headline(plan, page.Money));
                page.Table(ByCategory(plan));
            }

            foreach (var range in plan.Ranges.TakeWhile(_ => !page.IsOverfull))
            {
                ShowWhole(page, range);
            }
        }
    }

    public void ShowSummary(Page page)
    {
        ShowOverview(page);
        if (plans is not [var plan])
        {
            return;
        }

        var ranges = plan.Ranges.ToList();
        if (ranges.Count > MostSummaryRanges)
        {
            page.Paragraph($"Of the {ranges.Count:N0} ranges, these {MostSummaryRanges} gain most.");
            ranges = [.. ranges.OrderByDescending(named => named.Range.Metrics.Gain).Take(MostSummaryRanges)];
        }

        foreach (var named in ranges)
        {
            ShowHead(page, named, MostSummaryStores);
            var examples = Delisted(named).Select(same => $"{same.Key} {same.First().Name}".TrimEnd()).ToList();
            page.Line(Cut(named) + (examples is [] ? "." : $": {Series(examples, MostSummarySkus)}."));
        }
    }

    private static string Series(List<string> names, int most) =>
        string.Join(", ", names.Take(most)) + (names.Count > most ? $" and {names.Count - most:N0} more" : "");

    private static string Cut(NamedRange named) => named.Range is { DelistedSkuIds.Count: > 0 and var count } range
        ? $"Delist {count:N0} of {Figure.Count(count + range.KeptSkuIds.Count, "SKU")}"
        : "Nothing to delist";

    private static string[] Profit(ChainTotals totals) =>
    [
        Figure.Amount(totals.Before), Figure.Amount(totals.After), Figure.Change(totals.Gain),
        Figure.Change(totals.SeparateGain), TableCells.Exception(totals.Status),
    ];

    private static TextTable ByCategory(ChainPlan plan)
    {
        var table = new TextTable([Words("Category"), .. ProfitColumns]);
        var categories = plan.Categories.GroupBy(category => category.CategoryId)
            .Select(same => (Id: same.Key, Totals: new ChainTotals([.. same], plan.RangeCost)))
            .OrderByDescending(category => category.Totals.Gain ?? double.PositiveInfinity);
        foreach (var (id, totals) in categories)
        {
            table.Add([id, .. Profit(totals)]);
        }

        table.Add(["Total", .. Profit(plan.Totals)]);
        return table;
    }

    private void ShowOverview(Page page)
    {
        page.Heading(plans is [var only] ? Headline(only, page.Money) : $"The gain by number of ranges for {Chain()}");
        if (plans is [{ RangeCost: 0, Totals.Gain: not null } whole])
        {
            // With a range cost, each group's metrics start from a range of its own, and would not add up to the gain.
            page.Lines(GainWords.Of(ChainSummary.Of(whole.Categories).Metrics, page.Money));
        }

        page.Lines(own.Settings);
        page.Table(plans is [var plan] ? ByCategory(plan) : ByCount());
        page.Paragraph("\"A list each\" is the gain if every store had its own best list.");
        if (plans[0].RangeCost > 0)
        {
            page.Line($"It leaves out the range cost of {page.Money.Amount(plans[0].RangeCost)} for each SKU of each "
                + "range, which the other figures include.");
        }
    }

    private TextTable ByCount()
    {
        var table = new TextTable([Figures("Ranges"), .. ProfitColumns]);
        foreach (var plan in plans)
        {
            table.Add([$"{plan.Count}", .. Profit(plan.Totals)]);
        }

        return table;
    }

    private string Chain() => plans[0].Groups is [{ Group.Name: "" }]
        ? Figure.Count(stores.Count, "store")
        : $"each of {Figure.Count(plans[0].Groups.Count, "group")}";

    private string Headline(ChainPlan plan, Money money) => $"{Figure.Count(plan.Count, "range")} for {Chain()}: "
        + plan.Totals switch
        {
            { Before: { } before, After: { } after } => $"profit {money.Gain(before, after)}"
                + (plan.Status == SolveStatus.Optimal ? ", proven optimal" : ""),
            { Status: SolveStatus.Infeasible } => "infeasible",
            _ => "not found",
        };

    private void ShowHead(Page page, NamedRange named, int mostStores)
    {
        var separate = own.GainInPlaceOf(named) is { } gain ? $" (a list each: {page.Money.Change(gain)})" : "";
        page.Heading($"Category {Names.Quote(named.CategoryId)}, range {named.Name}: "
            + $"gain {page.Money.Change(named.Range.Metrics.Gain)}{separate}"
            + (named.Range.Status == SolveStatus.Optimal ? "" : ", not proven best"));
        page.Line($"Stores: {Series([.. named.Range.Stores.Select(store => store.StoreId)], mostStores)}");
    }

    private void ShowWhole(Page page, NamedRange named)
    {
        var table = new TextTable(Words("SKU"), Words("Name"), Figures("Stores"), Figures("Units"));
        foreach (var same in Delisted(named))
        {
            table.Add(same.Key, same.First().Name, $"{same.Count():N0}", Figure.Amount(same.Sum(sku => sku.Units)));
        }

        ShowHead(page, named, int.MaxValue);
        page.Line(Cut(named) + (table.RowCount > 0 ? ":" : "."));
        if (table.RowCount > 0)
        {
            page.Table(table);
        }
    }

    /// <summary>Each product that goes, as its range's stores have it. Those that sell most come first.</summary>
    private IEnumerable<IGrouping<string, Sku>> Delisted(NamedRange named)
    {
        HashSet<string> ids = [.. named.Range.DelistedSkuIds];
        return named.Range.Stores.SelectMany(store => skus[(store.StoreId, named.CategoryId)])
            .Where(sku => ids.Contains(sku.Id))
            .GroupBy(sku => sku.Id)
            .OrderByDescending(same => same.Sum(sku => sku.Units));
    }
}
