using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>
/// Solves a relaxation in which no group binds: a selection meets the window, and a price per kept SKU the count.
/// </summary>
internal readonly struct CountPricing(Relaxation relaxation, Node node, double target) : IPricedBound
{
    // The fraction of the critical SKU is a quotient, so a whole count is met only up to its rounding.
    private const double CountTolerance = 1e-9;

    // All the ties that are broken may together raise the bound by this share of the tolerance.
    private const double ShareForTies = 0.1;

    public static void Solve(Relaxation relaxation, in Node node, Incumbent incumbent, Effort effort)
    {
        var earlierPrice = Math.Abs(relaxation.CountPrice);
        relaxation.SolveAtCountPrice(node, 0);
        var target = Math.Clamp(relaxation.RelaxedCount, node.Count.Min, node.Count.Max);
        if (Math.Abs(relaxation.RelaxedCount - target) <= CountTolerance)
        {
            return;
        }

        var pricing = new CountPricing(relaxation, node, target);
        var guess = earlierPrice > 0 ? PriceSearch.Overshoot * earlierPrice : relaxation.SizeOf(node) / node.FreeCount;
        if (PriceSearch.TryMinimise(ref pricing, pricing.Tangent(), guess, incumbent, effort))
        {
            relaxation.BreakTiesToward(node, (int)target, incumbent.Tolerance * ShareForTies / node.FreeCount);
        }
    }

    public Tangent SolveAt(double price)
    {
        relaxation.SolveAtCountPrice(node, price);
        return Tangent();
    }

    private Tangent Tangent()
    {
        var surplus = relaxation.RelaxedCount - target;
        return new Tangent(relaxation.CountPrice, relaxation.Bound, Math.Abs(surplus) <= CountTolerance ? 0 : surplus);
    }
}
