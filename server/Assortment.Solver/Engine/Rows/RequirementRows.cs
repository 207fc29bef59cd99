using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Rows;

/// <summary>
/// Writes all that a list must meet as rows over its positions: d, the listings, the count and the rules, of the
/// problem itself and of each store that follows it.
/// </summary>
internal static class RequirementRows
{
    public static LinearRow[] Of(CategoryProblem problem, CancellationToken cancellationToken)
    {
        var rows = OfOneStore(problem, cancellationToken);
        foreach (var (store, positions) in problem.Followers)
        {
            Term[] Moved(Term[] terms) => Array.ConvertAll(terms, term => term with { Sku = positions[term.Sku] });
            var totals = new Dictionary<SharedTotal, SharedTotal>();
            foreach (var row in OfOneStore(store, cancellationToken))
            {
                if (row.Total is { } total && !totals.ContainsKey(total))
                {
                    totals[total] = new SharedTotal(Moved(total.Terms));
                }

                rows.Add(row with { Terms = Moved(row.Terms), Total = row.Total is null ? null : totals[row.Total] });
            }
        }

        return [.. rows];
    }

    /// <summary>At least <paramref name="limit"/> SKUs are kept; or with a sign of -1, at most that many.</summary>
    public static LinearRow OnCount(int skuCount, int sign, double limit) =>
        new([.. Enumerable.Range(0, skuCount).Select(sku => new Term(sku, sign))], sign * limit);

    private static List<LinearRow> OfOneStore(CategoryProblem store, CancellationToken cancellationToken)
    {
        var skus = store.Skus.AsSpan();
        var rows = new List<LinearRow>();
        var units = new Term[skus.Length];
        var soldCount = 0;
        var totalUnits = 0.0;
        for (var index = 0; index < skus.Length; index++)
        {
            units[soldCount] = new Term(index, skus[index].Units);
            soldCount += skus[index].Units > 0 ? 1 : 0;
            totalUnits += skus[index].Units;
            if (skus[index].Listing != Listing.Free)
            {
                var isKept = skus[index].Listing == Listing.MustKeep;
                rows.Add(new LinearRow([new Term(index, isKept ? 1 : -1)], isKept ? 1 : 0));
            }
        }

        if (Tolerance.Floor(store.Parameters.MinConservationRatio * totalUnits) is > 0 and var floor)
        {
            Array.Resize(ref units, soldCount);
            rows.Add(new LinearRow(units, floor));
        }

        var (rules, count) = RuleRows.Of(store, cancellationToken);
        if (count.Min > 0)
        {
            rows.Add(OnCount(skus.Length, 1, count.Min));
        }

        if (count.Max < skus.Length)
        {
            rows.Add(OnCount(skus.Length, -1, count.Max));
        }

        rows.AddRange(rules);
        return rows;
    }
}
