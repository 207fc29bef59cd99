using Assortment.Cli.Options;
using Assortment.V1;

namespace Assortment.Cli.Rules;

/// <summary>Reads the format of docs/rules.md.</summary>
internal static class RuleFileReader
{
    private const string Version = "1";

    private static readonly Dictionary<string, Func<string, YamlValue, RuleBody>> Kinds = new()
    {
        ["limit"] = ReadLimit,
        ["dependency"] = ReadDependency,
        ["all_or_none"] = ReadAllOrNone,
        ["keep"] = (_, value) => ReadListing(value, Listing.MustKeep),
        ["delist"] = (_, value) => ReadListing(value, Listing.MustDelist),
        ["parameters"] = (_, value) => ReadParameters(value),
    };

    public static IReadOnlyList<RuleEntry> Read(string path)
    {
        var file = YamlValue.Load(path);

        // First, since a later version's keys would be unknown here.
        var version = file["version"] ?? throw file.Refusal($"a rule file begins with 'version: {Version}'.");
        if (version.Text != Version)
        {
            throw version.Refusal($"this tool reads version {Version} of the rule format, not '{version.Text}'.");
        }

        OrderedDictionary<string, RuleEntry> entries = [];
        foreach (var item in file.AllowOnly("version", "rules").Required("rules").Items)
        {
            var entry = ReadEntry(item, $"rule {entries.Count + 1}");
            if (!entries.TryAdd(entry.Id, entry))
            {
                throw item.Refusal($"the id '{entry.Id}' is taken by line {entries[entry.Id].Source.Line}.");
            }
        }

        return [.. entries.Values];
    }

    private static RuleEntry ReadEntry(YamlValue item, string defaultId)
    {
        item.AllowOnly(["id", "stores", "categories", "scope", .. Kinds.Keys]);
        if (Kinds.Keys.Where(key => item[key] is not null).ToArray() is not [var kind])
        {
            throw item.Refusal($"a rule needs exactly one of {string.Join(", ", Kinds.Keys)}.");
        }

        var id = item["id"]?.Text ?? defaultId;
        var body = Kinds[kind](id, item.Required(kind));
        return new RuleEntry(id, item, item["stores"]?.Names ?? [], item["categories"]?.Names ?? [], body)
        {
            IsOnRange = IsOnRange(item, kind),
        };
    }

    private static bool IsOnRange(YamlValue item, string kind) => item["scope"]?.Text switch
    {
        null or "store" => false,
        "range" when kind is "keep" or "delist" or "parameters" =>
            throw item.Refusal($"'{kind}' holds for stores, also when they share a range; remove 'scope'."),
        "range" when item["stores"] is { } stores =>
            throw stores.Refusal("a rule on a range holds whichever stores follow it; remove 'stores'."),
        "range" => true,
        var other => throw item.Required("scope").Refusal($"'scope' is '{other}'; it must be store or range."),
    };

    private static RuleBody ReadLimit(string id, YamlValue value)
    {
        value.AllowOnly([.. SelectorReader.Keys, "measure", "min", "max", "min_share", "max_share", "per_brand"]);
        var limit = new Limit { Measure = ReadMeasure(value["measure"]), PerBrand = value["per_brand"]?.Flag ?? false };
        IfGiven(value["min"]?.Number, bound => limit.Min = bound);
        IfGiven(value["max"]?.Number, bound => limit.Max = bound);
        IfGiven(value["min_share"]?.Share, bound => limit.MinShare = bound);
        IfGiven(value["max_share"]?.Share, bound => limit.MaxShare = bound);
        return OverSelection(value, selector => new Rule { Id = id, Limit = new Limit(limit) { Skus = selector } });
    }

    private static Measure ReadMeasure(YamlValue? value) => value?.Text switch
    {
        null or "sku_count" => Measure.SkuCount,
        "space" => Measure.Space,
        "units" => Measure.Units,
        _ => throw value.Refusal($"'measure' is '{value.Text}'; it must be sku_count, space or units."),
    };

    private static RuleBody ReadAllOrNone(string id, YamlValue value) => OverSelection(
        value.AllowOnly(SelectorReader.Keys),
        selector => new Rule { Id = id, AllOrNone = new AllOrNone { Skus = selector } });

    private static RuleBody OverSelection(YamlValue value, Func<Selector, Rule> makeRule)
    {
        var selector = SelectorReader.Read(value);
        return new RuleBody(selector, (category, selected) =>
        {
            // Stores differ in what they carry, and the service refuses an id that the category lacks.
            var carried = selector.Clone();
            carried.SkuIds.Clear();
            carried.SkuIds.Add(selector.SkuIds.Count == 0 ? [] : selected.Select(sku => sku.Id));
            category.Rules.Add(makeRule(carried));
            return true;
        })
        { TiesSkus = true };
    }

    private static RuleBody ReadDependency(string id, YamlValue value)
    {
        value.AllowOnly("sku", "requires");
        var (sku, required) = (value.Required("sku").Text, value.Required("requires").Text);
        if (sku == required)
        {
            throw value.Refusal($"the SKU '{sku}' requires itself.");
        }

        return new RuleBody(new Selector { SkuIds = { sku, required } }, (category, selected) =>
        {
            if (selected is not [_, _])
            {
                return false;
            }

            category.Rules.Add(new Rule { Id = id, Dependency = new() { SkuId = sku, RequiredSkuId = required } });
            return true;
        })
        { TiesSkus = true };
    }

    private static RuleBody ReadListing(YamlValue value, Listing listing) =>
        new(SelectorReader.Read(value.AllowOnly(SelectorReader.Keys)), (category, selected) =>
        {
            foreach (var sku in selected)
            {
                sku.Listing = sku.Listing == Listing.Unspecified || sku.Listing == listing
                    ? listing
                    : throw value.Refusal($"the SKU '{sku.Id}' of '{category.Id}' is to be both kept and delisted. "
                        + "The sales file's listing column or an earlier rule says the opposite.");
            }

            return true;
        });

    private static RuleBody ReadParameters(YamlValue value)
    {
        value.AllowOnly([.. ModelParameter.All.Select(parameter => parameter.Key), "loyalty"]);
        var parameters = new Parameters();
        foreach (var parameter in ModelParameter.All)
        {
            var typed = value[parameter.Key];
            IfGiven(parameter.IsShare ? typed?.Share : typed?.Number, number => parameter.Set(parameters, number));
        }

        foreach (var (name, share) in SelectorReader.ByAttribute(value["loyalty"]))
        {
            parameters.Loyalty[name] = LoyaltyOption.TryParseShare(share.Text)
                ?? throw share.Refusal($"the loyalty to '{name}' is '{share.Text}'; {LoyaltyOption.ExpectedShare}.");
        }

        return new RuleBody(new Selector(), (category, _) =>
        {
            (category.Parameters ??= new Parameters()).MergeFrom(parameters);
            return true;
        })
        { Attributes = parameters.Loyalty.Keys };
    }

    private static void IfGiven(double? value, Action<double> use)
    {
        if (value is { } number)
        {
            use(number);
        }
    }
}
