namespace Assortment.Solver.Engine.Rows;

/// <summary>Rewrites rows over the SKUs that are still free. They give way by their rounding error.</summary>
/// <param name="isFree">By SKU.</param>
/// <param name="keep">By SKU: the decision, where it is not free.</param>
/// <param name="padding">The relative error of a sum.</param>
internal sealed class RowRestriction(bool[] isFree, bool[] keep, double padding)
{
    private readonly Dictionary<SharedTotal, (SharedTotal Free, double Kept)> totals = [];
    private readonly List<Term> freeTerms = [];

    /// <summary>Null if the row now holds whatever else is decided.</summary>
    public LinearRow? Of(LinearRow row)
    {
        var (total, keptOfTotal) = row.Total is null ? default : Restrict(row.Total);
        var (kept, keptMagnitude) = Split(row.Terms);
        var fromTotal = row.TotalCoefficient * keptOfTotal;
        var rounding = (Math.Abs(row.Min) + keptMagnitude + Math.Abs(fromTotal)) * padding;
        var restricted = row with { Terms = [.. freeTerms], Total = total, Min = row.Min - kept - fromTotal - rounding };
        return restricted.Reach(padding).Least < restricted.Min ? restricted : null;
    }

    private (SharedTotal? Free, double Kept) Restrict(SharedTotal total)
    {
        if (!totals.TryGetValue(total, out var restricted))
        {
            var (kept, _) = Split(total.Terms);
            restricted = (new SharedTotal([.. freeTerms]), kept);
            totals[total] = restricted;
        }

        return restricted;
    }

    // Leaves the free terms in their list, and adds up those that are fixed as kept.
    private (double Sum, double Magnitude) Split(Term[] terms)
    {
        freeTerms.Clear();
        double sum = 0, magnitude = 0;
        foreach (var term in terms)
        {
            if (isFree[term.Sku])
            {
                freeTerms.Add(term);
            }
            else if (keep[term.Sku])
            {
                sum += term.Coefficient;
                magnitude += Math.Abs(term.Coefficient);
            }
        }

        return (sum, magnitude);
    }
}
