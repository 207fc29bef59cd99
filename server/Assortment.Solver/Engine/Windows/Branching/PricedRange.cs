using System.Runtime.CompilerServices;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>A range of volume or count, with the price at which a relaxation left it.</summary>
internal readonly record struct PricedRange(double Low, double High, double Price)
{
    /// <summary>What a list inside the range loses by its distance from the edge that binds.</summary>
    public double Slack(double level) => Price * (level - (Price > 0 ? Low : High));

    /// <summary>
    /// The least that a list at <paramref name="level"/> still has to lose, when each unit up or down costs at least
    /// these rates: it must move into the range, and then either pay for its slack or move further.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double LeastLoss(double level, double rateUp, double rateDown)
    {
        var (loss, inside) = level < Low ? ((Low - level) * rateUp, Low)
            : level > High ? ((level - High) * rateDown, High)
            : (0, level);
        return loss + (Price > 0
            ? (inside - Low) * double.MinNative(Price, rateDown)
            : (High - inside) * double.MinNative(-Price, rateUp));
    }
}
