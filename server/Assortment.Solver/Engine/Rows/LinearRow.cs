namespace Assortment.Solver.Engine.Rows;

/// <summary>
/// <code>the coefficients of the kept SKUs + TotalCoefficient * (the kept part of Total) &gt;= Min</code>
/// Only a share has a <see cref="Total"/>. Its own terms are then SKUs of that total, each with its amount there, or
/// each with minus that.
/// </summary>
internal sealed record LinearRow(Term[] Terms, double Min)
{
    public SharedTotal? Total { get; init; }

    public double TotalCoefficient { get; init; }

    /// <summary>No SKU moves the row by more.</summary>
    public double LargestCoefficient
    {
        get
        {
            var largest = Math.Abs(TotalCoefficient) * (Total?.Largest ?? 0);
            foreach (var term in Terms)
            {
                largest = Math.Max(largest, Math.Abs(term.Coefficient));
            }

            return largest;
        }
    }

    public static bool AllHold(ReadOnlySpan<LinearRow> rows, ReadOnlySpan<bool> keep)
    {
        var totals = new KeptTotals(keep);
        foreach (var row in rows)
        {
            if (row.Activity(keep, ref totals) < row.Min)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Holds for every list but this one.</summary>
    public static LinearRow Excluding(bool[] keep) => new(
        [.. keep.Select((isKept, sku) => new Term(sku, isKept ? -1 : 1))], 1 - keep.Count(isKept => isKept));

    /// <summary>The left-hand side for one list.</summary>
    public double Activity(ReadOnlySpan<bool> keep, ref KeptTotals totals) =>
        Term.SumOfKept(Terms, keep) + TotalCoefficient * totals.Of(Total);

    /// <summary>No list gives the left-hand side a value outside this range.</summary>
    /// <param name="padding">The relative error of a sum.</param>
    public (double Least, double Greatest) Reach(double padding)
    {
        double least = 0, greatest = 0, ownAmount = 0;
        foreach (var term in Terms)
        {
            least += Math.Min(0, NetOf(term));
            greatest += Math.Max(0, NetOf(term));
            ownAmount += Math.Abs(term.Coefficient);
        }

        var others = Total is null || Total.Terms.Length == Terms.Length
            ? 0
            : TotalCoefficient * (Total.Sum * (1 + padding) - ownAmount);
        return (least + Math.Min(0, others), greatest + Math.Max(0, others));
    }

    /// <summary>Each SKU's whole coefficient. For a share that takes a pass over the category.</summary>
    public Term[] Expand()
    {
        if (Total is null)
        {
            return Terms;
        }

        var own = Terms.ToDictionary(term => term.Sku, NetOf);
        return Array.ConvertAll(Total.Terms, term =>
            term with { Coefficient = own.GetValueOrDefault(term.Sku, TotalCoefficient * term.Coefficient) });
    }

    private double NetOf(Term term) => term.Coefficient * (1 + (term.Coefficient > 0 ? 1 : -1) * TotalCoefficient);
}

internal readonly record struct Term(int Sku, double Coefficient)
{
    public static double SumOfKept(ReadOnlySpan<Term> terms, ReadOnlySpan<bool> keep)
    {
        var sum = 0.0;
        foreach (var term in terms)
        {
            sum += keep[term.Sku] ? term.Coefficient : 0;
        }

        return sum;
    }

    /// <summary>The same where a share of each SKU is kept.</summary>
    public static double SumAt(ReadOnlySpan<Term> terms, ReadOnlySpan<double> shares)
    {
        var sum = 0.0;
        foreach (var term in terms)
        {
            sum += term.Coefficient * shares[term.Sku];
        }

        return sum;
    }
}
