using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.TestKit;

/// <summary>Made-up categories of any size, the same for the same seed.</summary>
public static class Families
{
    /// <summary>Shapes that defeat simple bounds, by name, as functions of the size and the seed.</summary>
    public static IReadOnlyDictionary<string, Func<int, int, CategoryProblem>> Hard { get; } =
        new Dictionary<string, Func<int, int, CategoryProblem>>
        {
            ["three margins, whole units"] = (size, seed) => ThreeMargins(size, seed, random => random.Next(1, 500)),
            ["three margins, fractional units"] = (size, seed) =>
                ThreeMargins(size, seed, random => 1 + 499 * random.NextDouble()),
            ["three margins, monthly means"] = (size, seed) =>
                ThreeMargins(size, seed, random => Math.Round(random.Next(1, 3000) / 6.0, 4)),
            ["equal margins"] = (size, seed) =>
                Draw(size, seed, new Parameters(0.42, 60, 0.8), random => (Units(random), 2.5)),
            ["equal negative margins"] = (size, seed) =>
                Draw(size, seed, new Parameters(0.42, 1, 0.8), random => (Units(random), -1)),
            ["margin falling with volume"] = (size, seed) => Draw(size, seed, new Parameters(0.42, 10, 0.8), random =>
            {
                var units = 1 + 99 * random.NextDouble();
                return (units, 10 - 0.09 * units);
            }),
            ["half the margins negative"] = (size, seed) => Draw(size, seed, new Parameters(0.42, 1, 0.8), random =>
                (Units(random), 20 * random.NextDouble() - 10)),
            ["all identical"] = (size, seed) =>
                Draw(size, seed, new Parameters(0.42, 20, 0.777), _ => (7.3 + seed, 1.5)),
        };

    /// <summary>Log-normal units and uniform margins. At d = 0.3 the floor is slack, and at d = 0.9 it binds.</summary>
    public static CategoryProblem Typical(int size, int seed, bool isFloorBinding) => Draw(
        size, seed, new Parameters(0.42, 10, isFloorBinding ? 0.9 : 0.3), random =>
            (Units(random), 1 + 9 * random.NextDouble()));

    /// <summary>
    /// A typical category under a cap on its SKUs, a cap on its space, and a floor for each of 80 brands.
    /// </summary>
    public static CategoryProblem Shelf(int size, int seed)
    {
        var random = new Random(seed + 1000);
        ImmutableArray<Sku> skus = [.. Typical(size, seed, isFloorBinding: false).Skus.Select((sku, index) =>
            sku with { Brand = $"brand{index % 80}", Space = Math.Round(5 + 25 * random.NextDouble(), 1) })];
        ImmutableArray<int> all = [.. Enumerable.Range(0, size)];
        return new CategoryProblem(skus, new Parameters(0.42, 10, 0.8))
        {
            Rules =
            [
                new LimitRule("count", all, Measure.SkuCount) { Max = size / 2 },
                new LimitRule("space", all, Measure.Space) { Max = 0.47 * skus.Sum(sku => sku.Space) },
                new LimitRule("brands", all, Measure.SkuCount) { Min = size / 200, PerBrand = true },
            ],
        };
    }

    /// <summary>A typical category, with each brand held to 1.15 times an equal share of the kept SKUs.</summary>
    public static CategoryProblem Shares(int size, int brands, int seed)
    {
        var skus = Typical(size, seed, isFloorBinding: false).Skus;
        var shares = new LimitRule("shares", [.. Enumerable.Range(0, size)], Measure.SkuCount)
        {
            MaxShare = 1.15 / brands,
            PerBrand = true,
        };
        return new CategoryProblem(
            [.. skus.Select((sku, index) => sku with { Brand = $"brand{index % brands}" })],
            new Parameters(0.42, 10, 0.8))
        {
            Rules = [shares],
        };
    }

    /// <summary>
    /// Assortment under logit choice with product costs, drawn as by Leitner, Lodi, Roberti and Sole
    /// (arXiv 2109.03357). The first SKU stands for buying nothing, which has probability
    /// <paramref name="phi"/> when all is offered.
    /// </summary>
    public static CategoryProblem Logit(int size, int seed, double phi, double gamma)
    {
        var random = new Random(seed);
        var weights = Enumerable.Range(0, size).Select(_ => 1 - random.NextDouble()).ToList();
        var (sum, nothing) = (weights.Sum(), phi / (1 - phi));
        var products = weights.Select((drawn, index) =>
        {
            var (weight, price) = (drawn / sum, random.Next(1, 2001));
            return new Sku($"sku{index}", weight, price / (nothing + 1))
            {
                KeepingCost = random.NextDouble() * gamma * price * weight / (nothing + weight),
            };
        });
        return new CategoryProblem(
            [new Sku("nothing", nothing, 0) { Listing = Listing.MustKeep }, .. products], new Parameters(1, 0, 0));
    }

    // With no keeping cost and a binding floor, the SKUs of the lowest margin pose a subset-sum problem.
    private static CategoryProblem ThreeMargins(int size, int seed, Func<Random, double> nextUnits) =>
        Draw(size, seed, new Parameters(0.9, 0, 0.8), random => (nextUnits(random), random.OneOf(1, 2, 4)));

    private static double Units(Random random) =>
        Math.Exp(
            2.5 + 1.2 * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble()));

    private static CategoryProblem Draw(
        int size, int seed, Parameters parameters, Func<Random, (double Units, double Margin)> next)
    {
        var random = new Random(seed);
        var drawn = Enumerable.Range(0, size).Select(_ => next(random));
        return new([.. drawn.Select((sku, index) => new Sku($"sku{index}", sku.Units, sku.Margin))], parameters);
    }
}
