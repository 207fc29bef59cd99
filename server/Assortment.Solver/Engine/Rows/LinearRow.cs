namespace Assortment.Solver.Engine.Rows;

/// <summary>The coefficients of the kept SKUs add up to at least <paramref name="Min"/>.</summary>
internal sealed record LinearRow(Term[] Terms, double Min)
{
    public static bool AllHold(ReadOnlySpan<LinearRow> rows, ReadOnlySpan<bool> keep)
    {
        foreach (var row in rows)
        {
            var activity = 0.0;
            foreach (var term in row.Terms)
            {
                activity += keep[term.Sku] ? term.Coefficient : 0;
            }

            if (activity < row.Min)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Holds for every list but this one.</summary>
    public static LinearRow Excluding(bool[] keep) => new(
        [.. keep.Select((isKept, sku) => new Term(sku, isKept ? -1 : 1))], 1 - keep.Count(isKept => isKept));
}

internal readonly record struct Term(int Sku, double Coefficient);
