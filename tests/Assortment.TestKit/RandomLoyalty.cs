using Assortment.Solver.Model;

namespace Assortment.TestKit;

/// <summary>Gives small categories loyal shoppers, the same for the same seed.</summary>
public static class RandomLoyalty
{
    /// <summary>To the brand, to a size that cuts across brands, or to both; sometimes adding up to 1.</summary>
    public static CategoryProblem WithLoyalty(this CategoryProblem problem, int seed)
    {
        var random = new Random(seed ^ 0x3c6ef372);
        var some = random.NextDouble();
        var (toBrand, toSize) =
            random.OneOf((0.36, 0), (1, 0), (0, 1), (0.36, 0.4), (0.3, 0.7), (some, (1 - some) / 2));
        var sizeCount = random.OneOf(1, 2, 3);
        var sizes = problem.Skus.Select(_ => new string('x', 1 + random.Next(sizeCount))).ToList();
        return problem.WithLoyalty(
            Loyalty.To(toBrand, problem.Skus.Select(sku => sku.Brand)), Loyalty.To(toSize, sizes));
    }

    public static CategoryProblem WithLoyalty(this CategoryProblem problem, params Loyalty?[] loyalties) =>
        problem with { Loyalties = [.. loyalties.OfType<Loyalty>()] };

    /// <summary>Each of the awkward kinds of <see cref="RandomProblems"/> in turn, with loyalty.</summary>
    public static CategoryProblem AnyKind(int seed)
    {
        var problem = (seed % 6) switch
        {
            0 => RandomProblems.Awkward(seed, maxSkus: 8),
            1 => RandomProblems.WithRules(seed, maxSkus: 8),
            2 or 3 => RandomProblems.CloseCall(seed, withRules: seed % 2 == 1, skuCount: 8),
            4 => RandomProblems.AcrossMagnitudes(seed, withRules: seed % 4 == 0, maxSkus: 8),
            _ => RandomProblems.AtTheLimits(seed / 6),
        };
        return problem.WithLoyalty(seed);
    }
}
