using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.TestKit;

/// <summary>Small, awkward categories, the same for the same seed.</summary>
public static class RandomProblems
{
    /// <summary>Losses, unsold SKUs, ties, twins, own costs, listings, and s, c and d at their ends.</summary>
    public static CategoryProblem Awkward(int seed, int maxSkus = 10)
    {
        var random = new Random(seed);
        var nextUnits = random.OneOf<Func<double>>(
            () => random.Next(0, 5),
            () => random.Next(1, 40),
            () => random.Next(0, 60) / 6.0,
            () => Math.Exp(random.NextDouble() * 7 - 2));
        var sharedMargin = random.OneOf(-2, 0, 1.5, 3);
        var nextMargin = random.OneOf<Func<double>>(
            () => sharedMargin,
            () => random.Next(1, 4),
            () => random.Next(-4, 7),
            () => random.NextDouble() * 10,
            () => random.NextDouble() * 10 - 5,
            () => random.NextDouble() * -5);
        var (ownCosts, listings) = (random.OneOf(0, 0, 0.5), random.OneOf(0, 0, 0.1, 0.3));
        var skus = new Sku[random.Next(0, maxSkus + 1)];
        for (var index = 0; index < skus.Length; index++)
        {
            var twin = index > 0 && random.Next(8) == 0 ? skus[index - 1] : (Sku?)null;
            skus[index] = new Sku($"sku{index}", twin?.Units ?? nextUnits(), twin?.UnitMargin ?? nextMargin())
            {
                KeepingCost = random.NextDouble() < ownCosts ? random.Next(0, 12) : null,
                Listing = random.NextDouble() < listings
                    ? random.OneOf(Listing.MustKeep, Listing.MustDelist)
                    : Listing.Free,
                Space = random.OneOf(0, 1, 2, 0.1, 1 / 3.0, 2.5),
                Brand = random.OneOf("A", "A", "B", "C", ""),
            };
        }

        return new CategoryProblem([.. skus], new Parameters(
            random.OneOf(0, 1, 0.42, random.NextDouble()),
            random.OneOf(0, 1, 6, random.NextDouble() * 40),
            random.OneOf(0, 1, 0.5, 0.8, random.NextDouble(), random.NextDouble())));
    }

    /// <summary>A binding floor and SKUs that earn much alike, so that the bounds leave a core.</summary>
    public static CategoryProblem CloseCall(int seed, bool withRules, int skuCount = 11)
    {
        var random = new Random(seed);
        var (divisor, most) = (random.OneOf(1, 6, Math.PI), random.OneOf(6, 30, 1000));
        var marginOf = random.OneOf<Func<double, double>>(
            _ => random.Next(1, 3), _ => -1, _ => 2 + random.NextDouble(), units => 3 - 2 * units * divisor / most);
        var problem = new CategoryProblem(
            [.. Enumerable.Range(0, skuCount)
                .Select(_ => Math.Round(random.Next(0, most) / divisor, 4))
                .Select((units, index) => new Sku($"sku{index}", units, marginOf(units))
                {
                    Space = random.Next(1, 9) / 3.0,
                    Brand = random.OneOf("A", "B", "C"),
                })],
            new Parameters(
                random.OneOf(0, 0.42, 0.9, 1), random.OneOf(0, 0.1, 1) * most / divisor, random.NextDouble()));
        var count = random.Next(skuCount + 1);
        problem = random.Next(4) == 0 ? problem with { KeptCount = new(count, count + random.Next(2)) } : problem;
        return withRules ? AddRules(problem, seed) : problem;
    }

    /// <summary>The awkward kind with one to three rules, many of whose bounds some list meets exactly.</summary>
    public static CategoryProblem WithRules(int seed, int maxSkus = 9) => AddRules(Awkward(seed, maxSkus), seed);

    /// <summary>Units, margins and costs from 1e-6 to 1e9: shifted together, or mixed within the category.</summary>
    public static CategoryProblem AcrossMagnitudes(int seed, bool withRules, int maxSkus = 9)
    {
        var problem = Awkward(seed, maxSkus);
        var random = new Random(seed ^ 0x5bd1e995);
        double Magnitude() => Math.Pow(10, random.NextDouble() * 15 - 6);
        var (units, margin, mixed) = (Magnitude(), Magnitude(), random.OneOf(0, 0.3, 1));
        double Mix(double usual) => random.NextDouble() < mixed ? Magnitude() : usual;
        var cost = Math.Min(units * margin, 1e13);
        problem = new CategoryProblem(
            [.. problem.Skus.Select(sku => sku with
            {
                Units = sku.Units * Mix(units),
                UnitMargin = sku.UnitMargin * Mix(margin),
                KeepingCost = sku.KeepingCost * Mix(cost),
                Space = sku.Space * Mix(1),
            })],
            problem.Parameters with { KeepingCost = problem.Parameters.KeepingCost * Mix(cost) });
        return withRules ? AddRules(problem, seed) : problem;
    }

    /// <summary>
    /// A third of the numbers are the largest or the smallest that <see cref="NumericLimits"/> allows.
    /// </summary>
    public static CategoryProblem AtTheLimits(int seed)
    {
        const double Largest = NumericLimits.MaxMagnitude, Smallest = NumericLimits.MinMagnitude;
        var problem = seed % 2 == 0 ? Awkward(seed, maxSkus: 7) : WithRules(seed, maxSkus: 7);
        var random = new Random(seed ^ 0x68e31da4);
        double Or(double usual, params double[] extremes) => random.Next(3) == 0 ? random.OneOf(extremes) : usual;
        return problem with
        {
            Skus = [.. problem.Skus.Select(sku => sku with
            {
                Units = Or(sku.Units, NumericLimits.MinPositiveUnits, 1e-17, Largest),
                UnitMargin = Or(sku.UnitMargin, -Largest, -Smallest, Smallest, Largest),
                Space = Or(sku.Space, Smallest, Largest),
            })],
            Parameters = new Parameters(
                Or(problem.Parameters.SubstitutionRatio, Smallest, Math.BitDecrement(1)),
                Or(problem.Parameters.KeepingCost, Smallest, Largest),
                Or(problem.Parameters.MinConservationRatio, Smallest, 1e-40)),
        };
    }

    public static T OneOf<T>(this Random random, params ReadOnlySpan<T> choices) =>
        choices[random.Next(choices.Length)];

    private static CategoryProblem AddRules(CategoryProblem problem, int seed)
    {
        var random = new Random(seed ^ 0x2545f491);
        var count = problem.Skus.IsEmpty ? 0 : random.Next(1, 4);
        return problem with
        {
            Rules = [.. Enumerable.Range(0, count).Select(index => NextRule($"rule{index}", problem.Skus, random))],
        };
    }

    private static Rule NextRule(string id, ImmutableArray<Sku> skus, Random random)
    {
        var (anchor, density) = (random.Next(skus.Length), random.OneOf(0.3, 0.6, 1));
        ImmutableArray<int> selected =
            [.. Enumerable.Range(0, skus.Length).Where(index => index == anchor || random.NextDouble() < density)];
        return random.Next(6) switch
        {
            0 when skus.Length > 1 =>
                new DependencyRule(id, anchor, (anchor + random.Next(1, skus.Length)) % skus.Length),
            1 => new AllOrNoneRule(id, selected),
            _ => NextLimit(
                new LimitRule(id, selected, random.OneOf(Enum.GetValues<Measure>())) { PerBrand = random.Next(4) == 0 },
                skus,
                random),
        };
    }

    private static LimitRule NextLimit(LimitRule limit, ImmutableArray<Sku> skus, Random random)
    {
        double Bound(double density) => random.OneOf(1, 1, 0.85, 1.15)
            * limit.Skus.Where(_ => random.NextDouble() < density).Sum(index => limit.AmountOf(skus[index]));
        var (low, high) = (Bound(limit.PerBrand ? 0.15 : 0.4), Bound(0.8));
        return random.Next(6) switch
        {
            0 => limit with { Min = low },
            1 or 2 => limit with { Max = high },
            3 => limit with { Min = Math.Min(low, high), Max = Math.Max(low, high) },
            4 => limit with { MinShare = random.OneOf(0.1, 0.25, 1 / 3.0, 0.5, 1) },
            _ => limit with { MaxShare = random.OneOf(0, 0.4, 0.5, 2 / 3.0, 0.9) },
        };
    }
}
