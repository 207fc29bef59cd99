namespace Assortment.Solver.Engine.Rows;

/// <summary>
/// One measure over all kept SKUs. Every share of that measure refers to the same instance, so a share for each brand
/// takes memory for the SKUs plus the brands, and not for their product.
/// </summary>
/// <param name="terms">Each SKU's amount, which is positive.</param>
internal sealed class SharedTotal(Term[] terms)
{
    public Term[] Terms => terms;

    /// <summary>With every SKU kept.</summary>
    public double Sum { get; } = terms.Sum(term => term.Coefficient);

    public double Largest { get; } = terms.Select(term => term.Coefficient).DefaultIfEmpty().Max();
}

/// <summary>The shared totals of one list. Each is added up once, however many rows ask for it.</summary>
internal ref struct KeptTotals(ReadOnlySpan<bool> keep)
{
    private readonly ReadOnlySpan<bool> keep = keep;
    private Dictionary<SharedTotal, double>? known;

    public double Of(SharedTotal? total)
    {
        if (total is null)
        {
            return 0;
        }

        known ??= [];
        if (!known.TryGetValue(total, out var sum))
        {
            sum = Term.SumOfKept(total.Terms, keep);
            known[total] = sum;
        }

        return sum;
    }
}
