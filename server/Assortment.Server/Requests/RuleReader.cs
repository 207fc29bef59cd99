using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Server.Requests;

/// <summary>Reads the rules of one request, category by category.</summary>
internal sealed class RuleReader(ServerSettings settings, Violations violations)
{
    private const int DependencyTerms = 2;

    private long terms;

    public ImmutableArray<Rule> Read(in Place place, V1.Category category, Dictionary<string, int> skuPositions)
    {
        var skus = new SkuSelection(category, skuPositions, violations);
        var path = place.PathOf("rules");
        var positions = new Dictionary<string, int>();
        var rules = ImmutableArray.CreateBuilder<Rule>(category.Rules.Count);
        foreach (var (index, rule) in category.Rules.Index())
        {
            var rulePlace = new Place(path, index, "rule", rule.Id);
            violations.CheckId(rulePlace, rule.Id, positions);
            switch (rule.KindCase)
            {
                case V1.Rule.KindOneofCase.Limit:
                    rules.Add(ReadLimit(rulePlace.Child("limit"), rule.Id, rule.Limit, skus));
                    break;
                case V1.Rule.KindOneofCase.Dependency:
                    rules.Add(ReadDependency(rulePlace.Child("dependency"), rule.Id, rule.Dependency, skus));
                    break;
                case V1.Rule.KindOneofCase.AllOrNone:
                    var group = skus.Select(rulePlace.Child("all_or_none.skus"), rule.AllOrNone.Skus);

                    // Each SKU depends on the first, and the first on it.
                    AddTerms(rulePlace, Math.Max(2L * DependencyTerms * group.Length, skus.LastCandidates));
                    rules.Add(new AllOrNoneRule(rule.Id, group));
                    break;
                default:
                    violations.Add(rulePlace, "", "must have one of limit, dependency and all_or_none, but has none");
                    break;
            }
        }

        return rules.DrainToImmutable();
    }

    private LimitRule ReadLimit(in Place place, string id, V1.Limit given, SkuSelection skus)
    {
        var limit = new LimitRule(id, skus.Select(place.Child("skus"), given.Skus), ReadMeasure(place, given.Measure))
        {
            Min = given.HasMin ? violations.Check(place, "min", given.Min, Allowed.Amount) : null,
            Max = given.HasMax ? violations.Check(place, "max", given.Max, Allowed.Amount) : null,
            MinShare = given.HasMinShare ? violations.Check(place, "min_share", given.MinShare, Allowed.Share) : null,
            MaxShare = given.HasMaxShare ? violations.Check(place, "max_share", given.MaxShare, Allowed.Share) : null,
            PerBrand = given.PerBrand,
        };
        violations.CheckOrder(place, ("min", limit.Min), ("max", limit.Max));
        violations.CheckOrder(place, ("min_share", limit.MinShare), ("max_share", limit.MaxShare));
        var amounts = (given.HasMin ? 1L : 0) + (given.HasMax ? 1 : 0);
        var shares = (given.HasMinShare ? 1L : 0) + (given.HasMaxShare ? 1 : 0);
        if (amounts + shares == 0)
        {
            violations.Add(place, "", "must have one of min, max, min_share and max_share, but has none");
        }

        if (limit.Measure == Measure.Space && !skus.AnyHasSpace)
        {
            violations.Add(place, "measure", "is space, but no SKU of the category has any");
        }

        var groups = limit.PerBrand ? skus.CountBrands(limit.Skus) : 1;
        if (groups == 0 && !limit.Skus.IsEmpty)
        {
            violations.Add(place, "per_brand", "is set, but none of the selected SKUs has a brand");
        }

        // A share is of a total over the whole category, which all its brands have in common.
        var shareTerms = skus.SkuCount + (groups > 1 ? limit.Skus.Length : 0L);
        AddTerms(place, Math.Max(amounts * limit.Skus.Length + shares * shareTerms, skus.LastCandidates));
        return limit;
    }

    private Measure ReadMeasure(in Place place, V1.Measure measure) => measure switch
    {
        V1.Measure.Unspecified or V1.Measure.SkuCount => Measure.SkuCount,
        V1.Measure.Space => Measure.Space,
        V1.Measure.Units => Measure.Units,
        _ => violations.UnknownValue<Measure>(place, "measure", (int)measure, "a Measure from 0 to 3"),
    };

    private DependencyRule ReadDependency(in Place place, string id, V1.Dependency given, SkuSelection skus)
    {
        var rule = new DependencyRule(
            id, skus.Find(place, "sku_id", given.SkuId), skus.Find(place, "required_sku_id", given.RequiredSkuId));
        if (rule.Sku >= 0 && rule.Sku == rule.RequiredSku)
        {
            violations.Add(place, "required_sku_id", $"must differ from sku_id, but both are {Echo.Text(given.SkuId)}");
        }

        AddTerms(place, DependencyTerms);
        return rule;
    }

    /// <summary>A few bytes of rule can stand for millions of terms, so reading stops at the limit.</summary>
    private void AddTerms(in Place place, long count)
    {
        terms += count;
        const string Unit = "terms, with the request's earlier rules";
        if (!violations.CheckLimit(place, "", terms, Unit, settings.MaxRuleTerms, nameof(settings.MaxRuleTerms)))
        {
            violations.ThrowIfAny();
        }
    }
}
