using Assortment.Solver.Engine.Milp;
using Assortment.Solver.Model;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Paper;

public class TheoremTests
{
    [Fact]
    public void Theorem_1_no_fractional_point_is_a_local_optimum_when_every_sku_pays_its_way()
    {
        foreach (var random in Enumerable.Range(0, 500).Select(seed => new Random(seed)))
        {
            var problem = PositiveMargins(random);
            var leastProfit = problem.Skus.Min(sku => sku.Value) * (1 - problem.Parameters.SubstitutionRatio);
            problem = problem with { Parameters = problem.Parameters with { KeepingCost = 0.9 * leastProfit } };

            // Climb along the first SKU's share: if a peak lay inside (0, 1), this would find it.
            var shares = problem.Skus.Select(_ => 0.05 + 0.95 * random.NextDouble()).ToArray();
            Assert.False(HasPeakInside(problem, shares));
        }
    }

    [Fact]
    public void Theorem_1_needs_its_condition() =>
        Assert.True(HasPeakInside(Tiny.Of([10, 2], [10, 1], new Parameters(1, 50, 0)), [0, 1]));

    [Fact]
    public void Proposition_1_bounds_what_adding_a_sku_to_an_allowed_list_gains()
    {
        foreach (var problem in Enumerable.Range(0, 200).Select(seed => PositiveMargins(new Random(seed))))
        {
            var (s, c, d) = problem.Parameters;
            var (least, greatest) = (problem.Skus.Min(sku => sku.UnitMargin), problem.Skus.Max(sku => sku.UnitMargin));
            var propositions = new PaperPropositions(problem.Parameters, least, greatest);
            var sku = problem.Skus[0];
            foreach (var without in BruteForce.AllowedLists(problem).Where(keep => !keep[0]))
            {
                Assert.InRange(
                    BruteForce.Profit(problem, [true, .. without[1..]]) - BruteForce.Profit(problem, without),
                    propositions.LeastGain(sku, c) - 1e-9,
                    sku.Value * (1 + s * (1 - d) / d) - c - sku.Units * s * least + 1e-9);
            }
        }
    }

    private static CategoryProblem PositiveMargins(Random random) => Tiny.Of(
        [.. Enumerable.Range(0, 6).Select(_ => 1 + 30 * random.NextDouble())],
        [.. Enumerable.Range(0, 6).Select(_ => 0.1 + 9 * random.NextDouble())],
        new Parameters(0.99 * random.NextDouble(), 5 * random.NextDouble(), 0.05 + 0.8 * random.NextDouble()));

    private static bool HasPeakInside(CategoryProblem problem, double[] shares)
    {
        var values = Enumerable.Range(0, 101).Select(step => Relaxed(problem, [step / 100.0, .. shares[1..]])).ToList();
        return Enumerable.Range(1, 99).Any(step => values[step] >= Math.Max(values[step - 1], values[step + 1]));
    }

    // Keeping a share of a SKU is keeping one part of it, at that share of the cost, and delisting the rest.
    private static double Relaxed(CategoryProblem problem, double[] shares)
    {
        var cost = problem.Parameters.KeepingCost;
        var parts = problem.Skus.Zip(shares).SelectMany(pair => new[] { pair.Second, 1 - pair.Second }.Select(share =>
            pair.First with { Units = share * pair.First.Units, KeepingCost = share * cost }));
        return Evaluator.Evaluate(
            problem with { Skus = [.. parts] }, [.. shares.SelectMany(_ => new[] { true, false })])
            .Objective;
    }
}
