using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Cli.Options;
using Assortment.Files.Writing;
using Assortment.V1;

namespace Assortment.Cli.Results;

/// <summary>The sheets that make a list's workbook fit to send on.</summary>
/// <remarks>Their headers are none that the importer takes for sales, so it still finds the first sheet.</remarks>
internal sealed class ListSheets(IReadOnlyList<CategoryList> lists, Money money)
{
    /// <remarks><c>remarks</c>: what the reader of the summary must not overlook.</remarks>
    public IEnumerable<Sheet> All(IEnumerable<string> remarks) => [Summary(remarks), Delistings(), Categories()];

    private static Cell BreakEvenCost(Metrics metrics) =>
        metrics.HasBreakEvenKeepingCost ? Cell.Money(metrics.BreakEvenKeepingCost) : "none";

    private static Cell BreakEvenRatio(Metrics metrics) =>
        metrics.HasBreakEvenSubstitutionRatio ? Cell.Share(metrics.BreakEvenSubstitutionRatio) : "none";

    private Sheet Summary(IEnumerable<string> remarks)
    {
        Cell[][] rows =
        [
            .. CategoryList.Total(lists) is { } total ? Gain(total) : [],
            .. Parameters(),
            .. remarks.Select(Cell[] (remark) => ["Note", remark]),
            ["Note", "Gains are the model's projection under these parameters, and not a measured result."],
        ];
        return new Sheet("Summary", ["Summary", "Value"], rows) { IsProse = true };
    }

    private Cell[][] Gain(Metrics total) =>
    [
        [$"Gain {money.Period}", Cell.Money(total.Gain)],
        ["Margin won or lost", Cell.Money(total.MarginChange)],
        ["Keeping cost saved", Cell.Money(total.KeepingCostSaved)],
        ["Break-even c", BreakEvenCost(total)],
        ["Break-even s", BreakEvenRatio(total)],
        ["In words", GainWords.Of(total, money) is [_, ..] words ? string.Join(' ', words) : "Nothing to delist."],
        ["Profit today", Cell.Money(total.InitialObjective)],
        ["Projected profit", Cell.Money(total.Objective)],
        ["Stores", lists.DistinctBy(list => list.Store.Id).Count()],
        ["Listings today (a SKU in a store)", total.SkuCount],
        ["Listings to delist", total.SkuCount - total.KeptCount],
        [$"Delistings marked '{ReasonWords.Mark}'", lists.Sum(list => list.Decisions.Count(each => each.RestsOnS))],
        ["Meaning of that mark", $"It says that {ReasonWords.MarkMeans}."],
    ];

    private IEnumerable<Cell[]> Parameters()
    {
        foreach (var parameter in ModelParameter.All)
        {
            var name = char.ToUpperInvariant(parameter.Key[0]) + parameter.Key[1..].Replace('_', ' ');
            yield return [$"{name} {parameter.Symbol}", Shared(list => parameter.Get(list.Parameters))];
        }

        yield return ["Loyalty", Shared(list => TableCells.Loyalty(list.Parameters) is [_, ..] text ? text : "none")];
        yield return ["Cap on SKUs", Shared(list => list.Store.HasMaxSkus ? list.Store.MaxSkus : (Cell)"none")];
        var rules = lists.SelectMany(list => list.Category.Rules).Select(rule => rule.Id).ToList();
        yield return ["Rules", rules is [] ? "none" : Names.List(rules)];
    }

    private Cell Shared(Func<CategoryList, Cell> value) =>
        lists.Select(value).Distinct().ToList() is [var only] ? only : "differs; see the sheet Categories";

    private Sheet Delistings() => new(
        "Delistings",
        [
            "Store", "Category", "SKU", "Name", "Brand", "Reason", "Rests on s", "Sells today", "Earns today",
            "Would add", "Cost to keep", "Lost to the store", "Shoppers move to", "Why",
        ],
        [
            .. lists.SelectMany(list => list.Decisions.Where(decision => !decision.Keep), Cell[] (list, decision) =>
            [
                list.Store.Id, list.Category.Id, decision.Sku.Id, decision.Sku.Name, decision.Sku.Brand,
                ReasonWords.Label(decision), decision.RestsOnS ? "yes" : "no", Cell.Amount(decision.Sku.Units),
                Cell.Money(decision.Earned), Cell.Money(decision.Reason.IncrementalMargin),
                Cell.Money(decision.Reason.KeepingCost), Cell.Amount(decision.Reason.LostUnits),
                ReasonWords.Substitutes(decision), ReasonWords.Sentences(decision, money),
            ]),
        ]);

    private Sheet Categories() => new(
        "Categories",
        [
            "Store", "Category", .. ModelParameter.All.Select(parameter => parameter.Symbol), "Loyalty", "Store's cap",
            "Gain", "Margin won or lost", "Keeping cost saved", "Break-even c", "Break-even s", "Listed today", "Kept",
        ],
        [
            .. lists.Select(Cell[] (list) =>
            [
                list.Store.Id, list.Category.Id, .. ModelParameter.All.Select(Cell (each) => each.Get(list.Parameters)),
                TableCells.Loyalty(list.Parameters), list.Store.HasMaxSkus ? list.Store.MaxSkus : (double?)null,
                .. list.Metrics is not { } metrics ? ["no list"] : new Cell[]
                {
                    Cell.Money(metrics.Gain), Cell.Money(metrics.MarginChange), Cell.Money(metrics.KeepingCostSaved),
                    BreakEvenCost(metrics), BreakEvenRatio(metrics), metrics.SkuCount, metrics.KeptCount,
                },
            ]),
        ]);
}
