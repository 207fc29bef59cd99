using Assortment.Solver.Model;

namespace Assortment.TestKit;

/// <summary>As <see cref="WholeUnits"/>, with one floor and cap on the count that every brand must meet.</summary>
public static class WholeUnitBrands
{
    private const int SkuCount = 20;

    public static CategoryProblem Draw(int seed)
    {
        var random = new Random(seed ^ 0x1f83d9ab);
        var problem = WholeUnits.Draw(seed);
        var brands = random.Next(3, 9);
        var count = random.Next(brands, SkuCount);
        var least = random.OneOf(0, 1, 1, 2);
        return problem with
        {
            Skus = [.. problem.Skus.Take(SkuCount).Select(sku => sku with { Brand = $"brand{random.Next(brands)}" })],
            KeptCount = random.OneOf(CountRange.Any, CountRange.Any, new(0, count), CountRange.Exactly(count)),
            Rules =
            [
                new LimitRule("brands", [.. Enumerable.Range(0, SkuCount)], Measure.SkuCount)
                {
                    Min = least,
                    Max = least + random.OneOf(1, 2, 3, SkuCount),
                    PerBrand = true,
                },
            ],
        };
    }

    /// <summary>Tabulates the greatest value for each count and volume. Null when no list is allowed.</summary>
    public static double? Optimum(CategoryProblem problem)
    {
        var limit = (LimitRule)problem.Rules.Single();
        var best = new Dictionary<(int Count, double Volume), double> { [(0, 0)] = 0 };
        foreach (var brand in problem.Skus.GroupBy(sku => sku.Brand))
        {
            var choices = brand
                .Aggregate(
                    new Dictionary<(int Count, double Volume), double> { [(0, 0)] = 0 },
                    (table, sku) =>
                        Combine(table, new() { [(0, 0)] = 0, [(1, sku.Units)] = sku.Units * sku.UnitMargin }))
                .Where(choice => choice.Key.Count >= limit.Min && choice.Key.Count <= limit.Max);
            best = Combine(best, choices.ToDictionary());
        }

        var (substitution, cost, conservation) = problem.Parameters;
        var total = problem.Skus.Sum(sku => sku.Units);
        return (
            from list in best
            where list.Key.Count >= problem.KeptCount.Min && list.Key.Count <= problem.KeptCount.Max
            where list.Key.Volume >= conservation * total * (1 - 1e-9)
            let uplift = 1 + substitution * (total - list.Key.Volume) / Math.Max(1, list.Key.Volume)
            select (double?)list.Value * uplift - cost * list.Key.Count)
            .Max();
    }

    private static Dictionary<(int Count, double Volume), double> Combine(
        Dictionary<(int Count, double Volume), double> first, Dictionary<(int Count, double Volume), double> second)
    {
        var best = new Dictionary<(int Count, double Volume), double>();
        foreach (var (left, leftValue) in first)
        {
            foreach (var (right, rightValue) in second)
            {
                var key = (left.Count + right.Count, left.Volume + right.Volume);
                best[key] = Math.Max(leftValue + rightValue, best.GetValueOrDefault(key, double.NegativeInfinity));
            }
        }

        return best;
    }
}
