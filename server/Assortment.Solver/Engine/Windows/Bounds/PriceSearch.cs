using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Windows.Bounds;

/// <summary>The bound at one price, and how fast it rises with that price.</summary>
internal readonly record struct Tangent(double Price, double Bound, double Slope)
{
    public double At(double price) => Bound + Slope * (price - Price);

    /// <summary>Rounding cannot take it from between the two.</summary>
    public double Crossing(Tangent other) => Math.Clamp(
        Price + (other.At(Price) - Bound) / (Slope - other.Slope),
        Math.Min(Price, other.Price),
        Math.Max(Price, other.Price));
}

/// <summary>A relaxation with one price left to choose.</summary>
internal interface IPricedBound
{
    /// <summary>The slope is exactly 0 where the solution is on its target.</summary>
    Tangent SolveAt(double price);
}

/// <summary>
/// Finds the price that gives the lowest bound. The bound is convex and piecewise linear in a price, so two tangents
/// with opposite slopes cross near its minimum, and a few crossings reach it.
/// </summary>
internal static class PriceSearch
{
    /// <summary>The last node's price, times this, is likely to lie just beyond the next node's.</summary>
    public const double Overshoot = 1.25;

    private const int MaxSteps = 40;
    private const double StrideGrowth = 4;
    private const double NegligibleShareOfTolerance = 0.01;

    /// <summary>Leaves the bound solved at the last price. False if it stopped short of the minimum.</summary>
    /// <param name="bound">What to minimise.</param>
    /// <param name="near">Its tangent at a price of 0.</param>
    /// <param name="guess">The likely size of the price, or 0 if nothing hints at one.</param>
    /// <param name="incumbent">A bound below its cutoff is low enough.</param>
    /// <param name="effort">Until when.</param>
    public static bool TryMinimise<TBound>(
        ref TBound bound, Tangent near, double guess, Incumbent incumbent, Effort effort)
        where TBound : IPricedBound
    {
        var last = near;
        Tangent? far = null;
        var stride = guess > 0 ? -Math.Sign(near.Slope) * guess : 2 * (incumbent.Cutoff - near.Bound) / near.Slope;
        for (var step = 0; step < MaxSteps && last.Bound > incumbent.Cutoff; step++, stride *= StrideGrowth)
        {
            last = bound.SolveAt(far is { } other ? near.Crossing(other) : stride);
            var couldStillFall = far is null ? double.PositiveInfinity : last.Bound - near.At(last.Price);
            if (last.Slope == 0 || couldStillFall <= incumbent.Tolerance * NegligibleShareOfTolerance)
            {
                return true;
            }

            if (effort.IsOverdue)
            {
                break;
            }

            if (Math.Sign(last.Slope) == Math.Sign(near.Slope))
            {
                near = last;
            }
            else
            {
                far = last;
            }
        }

        return false;
    }
}
