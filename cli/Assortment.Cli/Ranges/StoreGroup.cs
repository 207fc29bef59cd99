using Assortment.Cli.Display;
using Assortment.Files;
using Assortment.V1;

namespace Assortment.Cli.Ranges;

/// <summary>Stores that share ranges with each other and with no others.</summary>
/// <remarks><c>Name</c>: empty for the whole chain.</remarks>
internal sealed record StoreGroup(string Name, IReadOnlyList<Store> Stores)
{
    public const string Flag = "--group-by";

    /// <summary>
    /// The user's own groups, in order of appearance. One row of a store is enough to name its group.
    /// </summary>
    public static IReadOnlyList<StoreGroup> By(string column, IEnumerable<SkuRow> rows, IReadOnlyList<Store> stores)
    {
        var names = rows.Select(row => (row.Store, Group: row.Attributes[column])).Where(each => each.Group != "")
            .Distinct()
            .ToLookup(each => each.Store, each => each.Group);
        if (stores.FirstOrDefault(store => names[store.Id].Count() > 1) is { } torn)
        {
            throw new BadInputException($"{Flag}: {Places.Of(torn)} has several values in {Names.Quote(column)}: "
                + $"{Names.List(names[torn.Id])}. The column must put each store in one group.");
        }

        return stores.Select(store => store.Id).Where(id => !names.Contains(id)).ToList() is [_, ..] homeless
            ? throw new BadInputException($"{Flag}: {Names.Quote(column)} is empty for "
                + $"{Figure.Count(homeless.Count, "store")}: {Names.List(homeless)}. Each store needs a group.")
            : [.. stores.GroupBy(store => names[store.Id].Single())
                .Select(same => new StoreGroup(same.Key, [.. same]))];
    }
}
