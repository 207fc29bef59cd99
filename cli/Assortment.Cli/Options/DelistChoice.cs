using Assortment.Cli.Display;
using Assortment.V1;

namespace Assortment.Cli.Options;

/// <summary>Finds the SKUs that <c>--delist</c> names. A store may lack one, but some store must have it.</summary>
internal static class DelistChoice
{
    public const string Flag = "--delist";

    /// <returns>The delistings by store id.</returns>
    public static Dictionary<string, Delisting[]> Match(string[] typed, IReadOnlyList<Store> stores, Terminal terminal)
    {
        var all = stores.SelectMany(store => store.Categories.SelectMany(
            category => category.Skus, (category, sku) => new Place(store.Id, category.Id, sku.Id))).ToList();
        var (byId, byFullName) = (all.ToLookup(place => place.Sku), all.ToLookup(place => place.FullName));
        IEnumerable<Place> Find(string name) => byId.Contains(name) ? byId[name] : byFullName[name];

        // An id may itself hold a comma.
        string[] names = [.. typed.SelectMany(word => Find(word).Any() ? [word] : Split(word)).Distinct()];
        if (Array.FindAll(names, name => !Find(name).Any()) is [var first, ..] unknown)
        {
            throw new BadInputException(
                $"{Flag}: no SKU has the id {Names.List(unknown)}. {Names.Hint(first, byId.Select(same => same.Key))}");
        }

        var chosen = names.SelectMany(Find, (name, place) => (Name: name, Place: place)).ToList();
        if (chosen.GroupBy(each => (each.Name, each.Place.Store)).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw new BadInputException($"{Flag}: {Names.Quote(twice.Key.Name)} is in more than one category. "
                + $"Choose from {Names.List(twice.Select(each => each.Place.FullName))}.");
        }

        var byStore = chosen.ToLookup(each => each.Place.Store);
        foreach (var store in stores)
        {
            if (names.Except(byStore[store.Id].Select(each => each.Name)).ToList() is [_, ..] lacking)
            {
                terminal.Tell(Severity.Note, $"{Places.Of(store)} does not carry {Names.List(lacking)}.");
            }
        }

        return stores.ToDictionary(store => store.Id, store => Group(byStore[store.Id].Select(each => each.Place)));
    }

    private static string[] Split(string word) =>
        word.Split([',', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static Delisting[] Group(IEnumerable<Place> places) =>
    [
        .. places.Distinct().GroupBy(place => place.Category, place => place.Sku)
            .Select(ids => new Delisting(ids.Key, ids)),
    ];

    private sealed record Place(string Store, string Category, string Sku)
    {
        public string FullName => $"{Category}:{Sku}";
    }
}
