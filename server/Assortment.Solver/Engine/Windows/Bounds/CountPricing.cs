using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>
/// Finds the price per kept SKU that gives the lowest bound. The bound is convex and piecewise linear in that price,
/// so two tangents with opposite slopes cross near its minimum, and a few crossings reach it.
/// </summary>
internal static class CountPricing
{
    private const int MaxSteps = 40;
    private const double CountTolerance = 1e-9;

    public static void Minimise(Relaxation relaxation, SearchState search, in Node node)
    {
        var earlierPrice = Math.Abs(relaxation.CountPrice);
        relaxation.SolveAtCountPrice(node, 0);
        var target = Math.Clamp(relaxation.RelaxedCount, node.Count.Min, node.Count.Max);
        if (Math.Abs(relaxation.RelaxedCount - target) <= CountTolerance)
        {
            return;
        }

        var near = Tangent.Of(relaxation, target);
        Tangent? far = null;
        var stride = -Math.Sign(near.Slope) * (earlierPrice > 0 ? 1.25 * earlierPrice : relaxation.MeanWeight(node));
        if (stride == 0)
        {
            stride = Math.Sign(near.Slope) * (search.Incumbent.Cutoff - relaxation.Bound);
        }

        for (var step = 0; step < MaxSteps && relaxation.Bound > search.Incumbent.Cutoff; step++, stride *= 4)
        {
            var price = far is { } other ? near.Crossing(other) : stride;
            relaxation.SolveAtCountPrice(node, price);
            var tangent = Tangent.Of(relaxation, target);
            var couldStillFall = far is null ? double.PositiveInfinity : tangent.Bound - near.At(price);
            if (Math.Abs(tangent.Slope) <= CountTolerance || couldStillFall <= search.Incumbent.Tolerance / 100)
            {
                relaxation.BreakTiesToward(node, (int)target);
                return;
            }

            (near, far) = Math.Sign(tangent.Slope) == Math.Sign(near.Slope) ? (tangent, far) : (near, tangent);
        }
    }

    private readonly record struct Tangent(double Price, double Bound, double Slope)
    {
        public static Tangent Of(Relaxation relaxation, double target) =>
            new(relaxation.CountPrice, relaxation.Bound, relaxation.RelaxedCount - target);

        public double At(double price) => Bound + Slope * (price - Price);

        public double Crossing(Tangent other) => Price + (other.At(Price) - Bound) / (Slope - other.Slope);
    }
}
