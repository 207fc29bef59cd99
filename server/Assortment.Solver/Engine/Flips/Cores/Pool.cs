using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Cores;

/// <summary>An undecided SKU that sells in a pool, by its number in the core.</summary>
internal readonly record struct Member(int Sku, double Units, double Value);

/// <summary>
/// SKUs among which shoppers substitute: a store's whole category, or one group of it. Beside a linear part, the
/// objective has one term for each pool, which depends only on the units V and the value R that the pool keeps.
/// </summary>
/// <param name="SubstitutingShare">Of the demand for delisted SKUs, the share that looks in this pool.</param>
internal abstract record Pool(double SubstitutingShare)
{
    public required Member[] Members { get; init; }

    /// <summary>Of the SKUs that are fixed as kept.</summary>
    public double KeptUnits { get; init; }

    /// <inheritdoc cref="KeptUnits"/>
    public double KeptValue { get; init; }

    public abstract double TermAt(double units, double value);

    /// <summary>V and R in one list of the core.</summary>
    public (double Units, double Value) TotalsAt(ReadOnlySpan<bool> keep)
    {
        var (units, value) = (KeptUnits, KeptValue);
        foreach (ref readonly var member in Members.AsSpan())
        {
            if (keep[member.Sku])
            {
                units += member.Units;
                value += member.Value;
            }
        }

        return (units, value);
    }
}

/// <summary>The shoppers of one store who consider every SKU. The term is s*(1 - L)*Q * R/V.</summary>
/// <param name="SubstitutingShare">s*(1 - L).</param>
/// <param name="TotalUnits">Q.</param>
/// <param name="VolumeFloor">No allowed list keeps fewer units.</param>
internal sealed record OpenPool(double SubstitutingShare, double TotalUnits, double VolumeFloor)
    : Pool(SubstitutingShare)
{
    public double Weight => SubstitutingShare * TotalUnits;

    /// <summary>Set by a branching on the volume. Lists outside it belong to other cores.</summary>
    public (double Low, double High)? Window { get; init; }

    /// <summary>No list of the core keeps fewer units.</summary>
    public double Floor => Window?.Low ?? VolumeFloor;

    public override double TermAt(double units, double value) => units > 0 ? Weight * (value / units) : 0;

    /// <summary>No list of the core keeps more units.</summary>
    public double Ceiling()
    {
        var all = KeptUnits;
        foreach (ref readonly var member in Members.AsSpan())
        {
            all += member.Units;
        }

        return Math.Min(all * (1 + RoundingError.OfSum(Members.Length)), Window?.High ?? double.MaxValue);
    }

    /// <summary>The window's edges, apart from the store's own floor. They give way by their rounding error.</summary>
    public IEnumerable<LinearRow> WindowRows()
    {
        if (Window is not var (low, high))
        {
            yield break;
        }

        LinearRow Edge(int sign, double volume) => new(
            Array.ConvertAll(Members, member => new Term(member.Sku, sign * member.Units)),
            sign * (volume - KeptUnits) - RoundingError.OfSum(Members.Length) * volume);
        if (low > VolumeFloor)
        {
            yield return Edge(1, low);
        }

        yield return Edge(-1, high);
    }
}

/// <summary>The shoppers who keep to one group. The term is s*l/Q_g * (Q_g - V)*R.</summary>
/// <param name="SubstitutingShare">s*l.</param>
/// <param name="TotalUnits">Q_g.</param>
internal sealed record LoyalPool(double SubstitutingShare, double TotalUnits) : Pool(SubstitutingShare)
{
    public double Weight { get; } = SubstitutingShare / TotalUnits;

    public override double TermAt(double units, double value) => Weight * (TotalUnits - units) * value;
}
