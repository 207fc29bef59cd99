using System.Collections.Immutable;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Cores;

/// <summary>
/// What is left of a problem once some SKUs are decided. The others are numbered afresh from 0, so that the work on a
/// core shrinks with it:
/// <code>maximise Z = Constant + the Weights of the kept SKUs + the term of each pool   subject to the Rows</code>
/// </summary>
internal sealed record Core
{
    /// <summary>For each undecided SKU, its position in the whole problem.</summary>
    public required int[] Positions { get; init; }

    public required double[] Weights { get; init; }

    public required Pool[] Pools { get; init; }

    public required LinearRow[] Rows { get; init; }

    public double Constant { get; init; }

    /// <summary>The size of what has been added up into the constant and the weights. Rounding grows with it.</summary>
    public double Magnitude { get; init; }

    /// <summary>The positions of the SKUs that are fixed as kept, in batches that cores can share.</summary>
    public ImmutableStack<int[]> Kept { get; init; } = [];

    public int Count => Positions.Length;

    public Core With(LinearRow[] moreRows) => moreRows.Length == 0 ? this : this with { Rows = [.. Rows, .. moreRows] };

    /// <summary>The rows, and the edges of the pools' windows.</summary>
    public LinearRow[] RowsAndWindows() => Array.Exists(Pools, pool => pool is OpenPool { Window: not null })
        ? [.. Rows, .. Pools.OfType<OpenPool>().SelectMany(pool => pool.WindowRows())]
        : Rows;

    /// <summary>Z, with its rounding error added.</summary>
    public double ObjectiveAtMost(ReadOnlySpan<bool> keep)
    {
        var (objective, magnitude) = (Constant, Magnitude);
        for (var sku = 0; sku < Count; sku++)
        {
            objective += keep[sku] ? Weights[sku] : 0;
        }

        foreach (var pool in Pools)
        {
            var (units, value) = pool.TotalsAt(keep);
            var term = pool.TermAt(units, value);
            objective += term;
            magnitude += Math.Abs(term);
        }

        return objective + RoundingError.OfFormula * magnitude;
    }

    /// <summary>The numbers that it holds, as a measure of its memory and of the work of one pass.</summary>
    public int Size()
    {
        var size = Count;
        foreach (var pool in Pools)
        {
            size += pool.Members.Length;
        }

        foreach (var row in Rows)
        {
            size += row.Terms.Length;
        }

        return size;
    }

    /// <summary>Completes a list of this core to one of the whole problem.</summary>
    public void Complete(ReadOnlySpan<bool> keep, Span<bool> whole)
    {
        whole.Clear();
        foreach (var batch in Kept)
        {
            foreach (var position in batch)
            {
                whole[position] = true;
            }
        }

        for (var sku = 0; sku < Count; sku++)
        {
            whole[Positions[sku]] = keep[sku];
        }
    }
}
