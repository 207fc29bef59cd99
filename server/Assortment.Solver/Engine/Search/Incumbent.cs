using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Search;

/// <summary>The best list so far, and the judge of which bounds are still worth exploring.</summary>
internal sealed class Incumbent
{
    // A hair under the gap, so that rounding cannot push the reported gap over it.
    private const double ShareOfGapUsed = 0.999;

    // Less than the half of the noise that is pruned, so a list that a bound leaves room for can always win.
    private const double ShareOfNoiseThatTies = 0.1;

    private readonly double relativeGap;

    /// <param name="skuCount">The length of a list.</param>
    /// <param name="relativeGap">How much better than this list a bound may be, and still be pruned.</param>
    /// <param name="scale">See <see cref="Gap"/>.</param>
    /// <param name="belowEveryList">A bound under this proves that its node has no list at all.</param>
    public Incumbent(int skuCount, double relativeGap, double scale, double belowEveryList)
    {
        this.relativeGap = relativeGap * ShareOfGapUsed;
        Scale = scale;
        Keep = new bool[skuCount];
        Objective = Cutoff = ToBeat = PrunedBound = belowEveryList;
    }

    public bool Exists { get; private set; }

    public bool[] Keep { get; }

    public double Objective { get; private set; }

    /// <summary>A tie, or a gain that is only rounding, leaves the earlier list in place.</summary>
    public double ToBeat { get; private set; }

    /// <summary>Bounds up to here are within the gap.</summary>
    public double Cutoff { get; private set; }

    /// <summary>The highest bound among everything that the search has pruned.</summary>
    public double PrunedBound { get; private set; }

    public double Scale { get; }

    public double Tolerance => Math.Max(
        relativeGap * Gap.Denominator(Exists ? Objective : 0, Scale), Gap.Noise(Exists ? Objective : 0, Scale) / 2);

    /// <summary>Gives up the lists that earn at most <paramref name="bound"/>, if that is within the gap.</summary>
    public bool TryPrune(double bound)
    {
        if (!(bound <= Cutoff))
        {
            return false;
        }

        if (bound > PrunedBound)
        {
            PrunedBound = bound;
        }

        return true;
    }

    public void Replace(ReadOnlySpan<bool> keep, double objective)
    {
        keep.CopyTo(Keep);
        Exists = true;
        Objective = objective;
        ToBeat = objective + Gap.Noise(objective, Scale) * ShareOfNoiseThatTies;
        Cutoff = objective + Tolerance;
    }
}
