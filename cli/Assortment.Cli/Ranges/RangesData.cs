using Assortment.Cli.Results;
using Assortment.Files.Writing;
using Assortment.V1;
using Google.Protobuf.WellKnownTypes;

namespace Assortment.Cli.Ranges;

/// <summary>The json and csv formats of <c>ranges</c>.</summary>
internal sealed class RangesData(IReadOnlyList<ChainPlan> plans, AssumedMargins assumed)
{
    private static readonly string[] OwnHeaders =
        [.. CsvCells.SkuHeaders, "max_ranges", "group", "range", "decision", "range_status", "status"];

    public IReadOnlyList<string> Headers => assumed.Extend(OwnHeaders);

    public IEnumerable<IReadOnlyList<Cell>> Rows =>
        plans.SelectMany(plan => plan.Groups.SelectMany(group => RowsOf(plan, group)));

    public IEnumerable<string> JsonLines => plans.SelectMany(plan => plan.Groups, JsonOf);

    private IEnumerable<IReadOnlyList<Cell>> RowsOf(ChainPlan plan, GroupPlan part)
    {
        var (group, categories) = (part.Group, part.Categories);
        var statuses = categories.ToDictionary(category => category.CategoryId, category => category.Status);
        Dictionary<(string Store, string Category), (NamedRange Named, HashSet<string> Kept)> followed = [];
        foreach (var named in categories.SelectMany(category => plan.RangesOf(group, category)))
        {
            HashSet<string> kept = [.. named.Range.KeptSkuIds];
            foreach (var store in named.Range.Stores)
            {
                followed[(store.StoreId, named.CategoryId)] = (named, kept);
            }
        }

        return group.Stores.SelectMany(store => assumed.Extend(
            store,
            OwnHeaders,
            store.Categories.SelectMany(category => category.Skus, (category, sku) => Row(store, category, sku))));

        Cell[] Row(Store store, Category category, Sku sku)
        {
            Cell[] choice = followed.TryGetValue((store.Id, category.Id), out var its)
                ? [its.Named.Name, Word.Decision(its.Kept.Contains(sku.Id)), Word.Status(its.Named.Range.Status)]
                : new Cell[3];
            return
            [
                .. CsvCells.Of(store, category, sku), plan.Count, group.Name, .. choice,
                Word.Status(statuses[category.Id]),
            ];
        }
    }

    private string JsonOf(ChainPlan plan, GroupPlan part)
    {
        var json = $"{{ \"maxRanges\": {plan.Count}, \"group\": {Json.Of(Value.ForString(part.Group.Name))}, "
            + $"\"categories\": [ {string.Join(", ", part.Categories.Select(Json.Of))} ], "
            + $"\"summary\": {Json.Of(ChainSummary.Of(part.Categories))} }}";
        return part.Group.Stores.FirstOrDefault(store => assumed.Caveat(store) is not null) is { } guessed
            ? assumed.Extend(guessed, json)
            : json;
    }
}
