using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Bounds;

/// <summary>
/// Mixed-integer rounding, which takes away the fractions of SKUs that a relaxation keeps and no list can. If whole
/// numbers y, none negative, meet a*y &gt;= b, and f is the fraction of b, then they also meet
/// <code>the sum of (floor(a) + min(fraction(a)/f, 1))*y &gt;= ceiling(b)</code>
/// Here y is x, or 1 - x for a SKU that the relaxation keeps, and the row is first divided by one of its coefficients.
/// </summary>
internal static class RoundingCuts
{
    private const int MaxDivisors = 4;

    // A cut that the relaxed solution lies nearer to than this is not worth a row.
    private const double LeastDepth = 0.01;

    /// <summary>The row's rounding that cuts deepest into the relaxed solution, if one does.</summary>
    public static LinearRow? Of(LinearRow row, double[] shares)
    {
        var best = (Depth: LeastDepth, Divisor: 0.0, Threshold: 0.0);
        var divisorsLeft = MaxDivisors;

        // Rounding lowers no coefficient, and raises the minimum by less than the divisor. That rules most rows out.
        var surplus = Term.SumAt(row.Terms, shares) - row.Min;
        foreach (var (sku, coefficient) in row.Terms)
        {
            if (Fraction.IsIn(shares[sku]) && divisorsLeft-- > 0 && Math.Abs(coefficient) > surplus)
            {
                foreach (var threshold in (ReadOnlySpan<double>)[Fraction.Least, 1 - Fraction.Least])
                {
                    var depth = Round(row, shares, Math.Abs(coefficient), threshold, []).Depth;
                    best = depth > best.Depth ? (depth, Math.Abs(coefficient), threshold) : best;
                }
            }
        }

        if (best.Divisor == 0)
        {
            return null;
        }

        var terms = new Term[row.Terms.Length];
        var min = Round(row, shares, best.Divisor, best.Threshold, terms).Min;
        return new LinearRow(Array.FindAll(terms, term => term.Coefficient != 0), min);
    }

    // SKUs with a share above the threshold count as kept. Writes the cut's terms where there is room for them.
    private static (double Depth, double Min) Round(
        LinearRow row, double[] shares, double divisor, double threshold, Span<Term> terms)
    {
        var (need, magnitude) = (row.Min, Math.Abs(row.Min));
        foreach (var (sku, coefficient) in row.Terms)
        {
            need -= shares[sku] > threshold ? coefficient : 0;
            magnitude += Math.Abs(coefficient);
        }

        var error = magnitude / divisor * RoundingError.OfSum(row.Terms.Length);
        need = need / divisor - error;
        var fraction = need - Math.Floor(need);
        if (!(fraction > Fraction.Least && error < Fraction.Least))
        {
            return default;
        }

        double min = Math.Ceiling(need), activity = 0, squares = 0;
        for (var index = 0; index < row.Terms.Length; index++)
        {
            var (sku, coefficient) = row.Terms[index];
            var isKept = shares[sku] > threshold;
            var multiple = (isKept ? -coefficient : coefficient) / divisor;
            var rounded = Math.Floor(multiple) + double.MinNative((multiple - Math.Floor(multiple)) / fraction, 1);
            var inCut = isKept ? -rounded : rounded;
            min += isKept ? inCut : 0;
            activity += inCut * shares[sku];
            squares += inCut * inCut;
            if (!terms.IsEmpty)
            {
                terms[index] = new Term(sku, inCut);
            }
        }

        min -= error + squares * RoundingError.OfFormula;
        return (squares > 0 ? (min - activity) / Math.Sqrt(squares) : 0, min);
    }
}
