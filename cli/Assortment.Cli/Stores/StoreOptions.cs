using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Rules;
using Assortment.Files;
using Assortment.V1;

namespace Assortment.Cli.Stores;

/// <summary>The options that make stores out of the clean table: which, with what loyalty, rules and cap.</summary>
internal sealed class StoreOptions
{
    private readonly LoyaltyOption loyalty;
    private readonly Option<string[]> stores;
    private readonly Option<string[]> categories;
    private readonly Option<string> rules;
    private readonly Option<string> maxSkus;

    /// <remarks>
    /// <c>takesCap</c>: if not, the option is hidden but still sent, so that the service says why not.
    /// </remarks>
    public StoreOptions(Command command, bool takesCap)
    {
        loyalty = new(command);
        stores = command.AddRepeatable("--store", "ID", "Only this store.");
        categories = command.AddRepeatable("--category", "ID", "Only this category.");
        rules = command.AddText("--rules", "FILE", "Business rules, in YAML.");
        maxSkus = command.AddText(
            "--max-skus", "N|P%", "The most SKUs that each store may keep: a count, or a share of its SKUs.");
        maxSkus.Hidden = !takesCap;
    }

    /// <summary>Whether the command plans ranges, so that rules on a range need no note.</summary>
    public bool PlansRanges { get; init; }

    public string? RulesPath(ParseResult parsed) => parsed.GetValue(rules);

    public IReadOnlyList<RuleEntry> ReadRules(ParseResult parsed) =>
        RulesPath(parsed) is { } path ? RuleFileReader.Read(path) : [];

    /// <summary>The further columns that the rows must have for <see cref="Build"/>.</summary>
    public IReadOnlyList<string> Attributes(ParseResult parsed, IReadOnlyList<RuleEntry> rules) =>
        AttributeNames.Columns([.. loyalty.Read(parsed).Keys, .. rules.SelectMany(rule => rule.Body.Attributes)]);

    public IReadOnlyList<Store> Build(
        ParseResult parsed,
        IReadOnlyList<SkuRow> rows,
        IReadOnlyList<RuleEntry> rules,
        Parameters parameters,
        Terminal terminal)
    {
        // Rules meet the whole file, so that one rule file serves whichever stores are chosen.
        var all = StoreBuilder.From(rows, Attributes(parsed, rules));
        var passedOver = rules.Where(rule => !rule.IsOnRange)
            .Select(rule => (Rule: rule, Stores: new RuleMatcher(rule).Apply(all)))
            .ToList();
        CheckRangeRules([.. rules.Where(rule => rule.IsOnRange)], all, terminal);

        var common = new Parameters(parameters) { Loyalty = { loyalty.Read(parsed) } };
        RefuseBlankAttributes(common.Loyalty.Keys, all);

        var stores = Choose(parsed, all);
        foreach (var store in stores)
        {
            store.Parameters = common;
            if (parsed.GetValue(maxSkus) is { } cap)
            {
                store.MaxSkus = Cap(cap, store.Categories.Sum(category => category.Skus.Count));
            }
        }

        foreach (var (rule, idle) in passedOver)
        {
            if (Ids(idle).Intersect(Ids(stores)).ToList() is [_, ..] ids)
            {
                terminal.Tell(Severity.Note, $"{rule.Source.Place}: the rule '{rule.Id}' is not applied in "
                    + $"{Names.List(ids)}, for lack of what it selects.");
            }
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

    private static void RefuseBlankAttributes(IEnumerable<string> names, List<Store> all)
    {
        var skus = all.SelectMany(store => store.Categories).SelectMany(category => category.Skus);
        if (names.FirstOrDefault(name => skus.All(sku => AttributeNames.ValueIn(sku, name) == "")) is { } blank)
        {
            throw new BadInputException($"{LoyaltyOption.Flag}: no SKU has a value for {Names.Quote(blank)}."
                + (blank == AttributeNames.Brand ? " Name its column with --column brand=HEADER." : ""));
        }
    }

    private void CheckRangeRules(RuleEntry[] onRange, List<Store> all, Terminal terminal)
    {
        if (onRange is [])
        {
            return;
        }

        var products = ChainProducts.Of(all);
        foreach (var rule in onRange)
        {
            new RuleMatcher(rule).Apply([products]);
            if (!PlansRanges)
            {
                terminal.Tell(Severity.Note, $"{rule.Source.Place}: the rule '{rule.Id}' holds for shared ranges, "
                    + "and not for a store's own list.");
            }
        }
    }

    private List<Store> Choose(ParseResult parsed, List<Store> all)
    {
        var isWantedStore = Filter(parsed, this.stores, Ids(all));
        var stores = all.FindAll(store => isWantedStore(store.Id));
        var isWantedCategory = Filter(
            parsed, categories, stores.SelectMany(store => store.Categories).Select(category => category.Id));
        foreach (var store in stores)
        {
            Category[] wanted = [.. store.Categories.Where(category => isWantedCategory(category.Id))];
            store.Categories.Clear();
            store.Categories.Add(wanted);
        }

        return stores.FindAll(store => store.Categories.Count > 0);
    }

    private int Cap(string text, int skuCount) =>
        text.EndsWith('%') && Numbers.TryParseExact(text[..^1]) is >= 0 and <= 100 and { } percent
            ? (int)(skuCount * percent / 100)
            : Numbers.TryParseCount(text)
                ?? throw Numbers.Refusal(maxSkus.Name, text, "it must be a count such as 150, or a share such as 85%");
}
