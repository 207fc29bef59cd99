using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Files;
using Assortment.V1;

namespace Assortment.Cli.Options;

/// <summary>The options that make stores out of the clean table: which ones, under which rules and cap.</summary>
internal sealed class StoreOptions
{
    private readonly Option<string[]> _stores;
    private readonly Option<string[]> _categories;

    public StoreOptions(Command command)
    {
        _stores = command.AddRepeatable("--store", "ID", "Only this store.");
        _categories = command.AddRepeatable("--category", "ID", "Only this category.");
    }

    public IReadOnlyList<Store> Build(ParseResult parsed, IReadOnlyList<SkuRow> rows, Parameters parameters)
    {
        var all = StoreBuilder.From(rows);
        var stores = Choose(parsed, all);
        foreach (var store in stores)
        {
            store.Parameters = parameters;
        }

        return stores;
    }

    private static IEnumerable<string> Ids(IEnumerable<Store> stores) => stores.Select(store => store.Id);

    private static Func<string, bool> Filter(ParseResult parsed, Option<string[]> option, IEnumerable<string> known)
    {
        HashSet<string> wanted = [.. parsed.GetValue(option) ?? []];
        return wanted.Except(known).FirstOrDefault() is { } unknown
            ? throw new BadInputException($"{option.Name} '{unknown}' matches nothing. {Names.Hint(unknown, known)}")
            : id => wanted.Count == 0 || wanted.Contains(id);
    }

    private List<Store> Choose(ParseResult parsed, List<Store> all)
    {
        var isWantedStore = Filter(parsed, _stores, Ids(all));
        var stores = all.FindAll(store => isWantedStore(store.Id));
        var isWantedCategory = Filter(
            parsed, _categories, stores.SelectMany(store => store.Categories).Select(category => category.Id));
        foreach (var store in stores)
        {
            Category[] wanted = [.. store.Categories.Where(category => isWantedCategory(category.Id))];
            store.Categories.Clear();
            store.Categories.Add(wanted);
        }

        return stores.FindAll(store => store.Categories.Count > 0);
    }
}
