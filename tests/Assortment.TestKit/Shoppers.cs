using Assortment.Solver.Model;

namespace Assortment.TestKit;

/// <summary>
/// The oracle for loyalty. It moves each delisted SKU's units to each other SKU in turn, and knows no closed form.
/// </summary>
public static class Shoppers
{
    public static double Profit(CategoryProblem problem, IReadOnlyList<bool> keep)
    {
        var sold = Sales(problem, keep).Sold;
        var profit = 0.0;
        for (var index = 0; index < sold.Length; index++)
        {
            var sku = problem.Skus[index];
            profit += keep[index]
                ? sold[index] * sku.UnitMargin - (sku.KeepingCost ?? problem.Parameters.KeepingCost)
                : 0;
        }

        return profit;
    }

    /// <summary>What each SKU sells, and the units that none does.</summary>
    public static (double[] Sold, double Lost) Sales(CategoryProblem problem, IReadOnlyList<bool> keep)
    {
        var sold = new double[keep.Count];
        var lost = 0.0;
        for (var index = 0; index < sold.Length; index++)
        {
            if (keep[index])
            {
                sold[index] += problem.Skus[index].Units;
            }
            else
            {
                lost += Send(problem, keep, index, sold);
            }
        }

        return (sold, lost);
    }

    /// <summary>Adds a delisted SKU's units to those that get them. Returns the units whose shoppers leave.</summary>
    public static double Send(CategoryProblem problem, IReadOnlyList<bool> keep, int delisted, double[] sold)
    {
        var switching = problem.Skus[delisted].Units * problem.Parameters.SubstitutionRatio;
        var lost = problem.Skus[delisted].Units - switching;
        var openShare = 1.0;
        foreach (var loyalty in problem.Loyalties)
        {
            // A loyal shopper does not know what is on the shelf, and may pick another SKU that is gone.
            openShare -= loyalty.Share;
            lost += Choose(switching * loyalty.Share, other => loyalty.GroupOf[other] == loyalty.GroupOf[delisted]);
        }

        return lost + Choose(openShare > 1e-12 ? switching * openShare : 0, other => keep[other]);

        double Choose(double units, Func<int, bool> isConsidered)
        {
            var considered = 0.0;
            for (var other = 0; other < sold.Length; other++)
            {
                considered += isConsidered(other) ? problem.Skus[other].Units : 0;
            }

            var leaving = considered > 0 ? 0 : units;
            for (var other = 0; other < sold.Length && considered > 0; other++)
            {
                var choosing = isConsidered(other) ? units * (problem.Skus[other].Units / considered) : 0;
                sold[other] += keep[other] ? choosing : 0;
                leaving += keep[other] ? 0 : choosing;
            }

            return leaving;
        }
    }
}
