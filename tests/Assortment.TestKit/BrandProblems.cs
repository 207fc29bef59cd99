using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.TestKit;

/// <summary>Small categories rich in floors, caps and shares for brands, the same for the same seed.</summary>
public static class BrandProblems
{
    /// <summary>Limits on counts alone: for each brand, for sets that may overlap, and for the whole.</summary>
    public static CategoryProblem Counts(int seed)
    {
        var random = new Random(seed ^ 0x3c6ef372);
        var problem = Branded(seed, random);
        var all = AllOf(problem);
        Rule NextRule(int index) => random.Next(index == 0 ? 2 : 5) switch
        {
            0 => Bounded(new LimitRule($"rule{index}", all, Measure.SkuCount) { PerBrand = true }, random),
            1 or 2 => Bounded(
                new LimitRule($"rule{index}", SomeOf(all, random), Measure.SkuCount) { PerBrand = random.Next(3) > 0 },
                random),
            _ => new LimitRule($"rule{index}", all, Measure.SkuCount)
            {
                Max = random.Next(all.Length / 2, all.Length + 1),
            },
        };
        return problem with { Rules = [.. Enumerable.Range(0, random.Next(1, 4)).Select(NextRule)] };
    }

    /// <summary>Shares for each brand, often with a full shelf and with the limits of <see cref="Counts"/>.</summary>
    public static CategoryProblem Shares(int seed)
    {
        var random = new Random(seed ^ 0x510e527f);
        var problem = Counts(seed);
        var all = AllOf(problem);
        var selected = random.OneOf(all, SomeOf(all, random));
        var shares = new LimitRule("shares", selected, random.OneOf(Enum.GetValues<Measure>()))
        {
            PerBrand = true,
            MinShare = random.OneOf<double?>(null, null, 0.05, 0.125, 0.2, random.NextDouble() / 4),
            MaxShare = random.OneOf(0.4, 0.5, 2 / 3.0, 1, 0.3 + 0.7 * random.NextDouble()),
        };
        var shelf = new LimitRule("shelf", all, Measure.Space)
        {
            Max = random.OneOf(0.5, 0.7, 2) * problem.Skus.Sum(sku => sku.Space),
        };
        var counts = random.OneOf(problem.Rules, []);
        return problem with { Rules = [.. counts, .. random.OneOf<Rule[]>([shares], [shelf, shares], [shelf])] };
    }

    /// <summary>At least one SKU of every brand.</summary>
    public static CategoryProblem WithEveryBrand(CategoryProblem problem) => problem with
    {
        Rules = [new LimitRule("every brand", AllOf(problem), Measure.SkuCount) { Min = 1, PerBrand = true }],
    };

    public static ImmutableArray<int> AllOf(CategoryProblem problem) => [.. Enumerable.Range(0, problem.Skus.Length)];

    // Few sizes, unsold brands and twins, since those are what the shortcuts for groups act on.
    private static CategoryProblem Branded(int seed, Random random)
    {
        var problem = random.Next(8) switch
        {
            0 => RandomProblems.AcrossMagnitudes(seed, withRules: false),
            1 => RandomProblems.AtTheLimits(seed),
            2 or 3 => RandomProblems.Awkward(seed, maxSkus: 11),
            _ => RandomProblems.CloseCall(seed, withRules: false),
        };
        var brands = random.Next(2, 6);
        var unsoldBrand = random.Next(2 * brands);
        var hasFewSizes = random.Next(4) > 0;
        Sku Rebrand(Sku sku, int brand) => sku with
        {
            Brand = random.Next(10) == 0 ? "" : $"brand{brand}",
            Units = brand == unsoldBrand ? 0 : sku.Units,
            Space = hasFewSizes ? random.OneOf(8, 8, 8, 3.2, 10.6) : sku.Space,
        };
        return problem with
        {
            Skus = [.. problem.Skus.Select(sku => Rebrand(sku, random.Next(brands)))],
            Parameters = problem.Parameters with
            {
                MinConservationRatio = problem.Parameters.MinConservationRatio * random.OneOf(1, 0.7),
            },
        };
    }

    private static ImmutableArray<int> SomeOf(ImmutableArray<int> all, Random random) =>
        [.. all.Where(_ => random.Next(2) == 0)];

    private static LimitRule Bounded(LimitRule limit, Random random) => random.Next(6) switch
    {
        0 or 1 => limit with { Min = 1 },
        2 => limit with { Min = random.OneOf(0, 1.5, 2) },
        3 => limit with { Max = random.OneOf(0, 1, 2, 2.5, 3) },
        _ => limit with { Min = 1, Max = random.Next(1, 4) },
    };
}
