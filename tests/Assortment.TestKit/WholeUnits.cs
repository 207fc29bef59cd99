using Assortment.Solver.Model;

namespace Assortment.TestKit;

/// <summary>
/// An oracle for categories too large for brute force: whole units, one keeping cost, no listings or rules.
/// </summary>
public static class WholeUnits
{
    /// <summary>A category of that kind, with 20 to 70 SKUs and a floor that mostly binds.</summary>
    public static CategoryProblem Draw(int seed)
    {
        var random = new Random(seed);
        var (size, most) = (random.Next(20, 71), random.OneOf(4, 15, 60));
        var marginOf = random.OneOf<Func<double, double>>(
            _ => random.Next(1, 4),
            _ => random.OneOf(-2, 3),
            _ => -1,
            _ => 10 * random.NextDouble() - 2,
            units => 10 - 9 * units / most,
            units => 1 + most / (1 + units));
        double[] units = [.. Enumerable.Range(0, size).Select(_ => random.Next(0, most + 1))];
        var problem = Tiny.Of(units, Array.ConvertAll(units, sold => marginOf(sold)), new Parameters(
            random.OneOf(0, 0.42, 0.9, 1), random.OneOf(0, 0.1, 1, 3) * most, random.OneOf(
                0, 0.8, random.NextDouble())));
        var count = random.Next(size / 3, size);
        return random.Next(3) == 0 ? problem with { KeptCount = new(random.OneOf(0, count), count) } : problem;
    }

    /// <summary>Tabulates the greatest value for each count and volume. Null when no list is allowed.</summary>
    public static double? Optimum(CategoryProblem problem)
    {
        var (size, total) = (problem.Skus.Length, (int)problem.Skus.Sum(sku => sku.Units));
        var best = Enumerable.Range(0, size + 1)
            .Select(_ => Enumerable.Repeat(double.NegativeInfinity, total + 1).ToArray())
            .ToArray();
        best[0][0] = 0;
        foreach (var sku in problem.Skus)
        {
            for (var count = size; count > 0; count--)
            {
                for (var volume = (int)sku.Units; volume <= total; volume++)
                {
                    var value = best[count - 1][volume - (int)sku.Units] + sku.Units * sku.UnitMargin;
                    best[count][volume] = Math.Max(best[count][volume], value);
                }
            }
        }

        var (substitution, cost, conservation) = problem.Parameters;
        return (
            from count in Enumerable.Range(0, size + 1)
            where count >= problem.KeptCount.Min && count <= problem.KeptCount.Max
            from volume in Enumerable.Range(0, total + 1)
            where volume >= conservation * total * (1 - 1e-9) && double.IsFinite(best[count][volume])
            let uplift = 1 + substitution * (total - volume) / Math.Max(1, volume)
            select (double?)best[count][volume] * uplift - cost * count)
            .Max();
    }
}
