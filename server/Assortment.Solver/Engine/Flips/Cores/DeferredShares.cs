using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Cores;

/// <summary>
/// A core's rows are plain, and a share written plainly is as long as the category. So where there are many shares,
/// as with one for each brand, each joins a core only once a list of that core has broken it.
/// </summary>
internal sealed class DeferredShares
{
    // A core takes in shares until it has this many numbers: 16 MB.
    private const int MaxCoreSize = 1 << 20;

    // As a share of the total: above what rounding and repeated restriction give way by.
    private const double NarrowMiss = 1e-7;

    private readonly LinearRow[] shares = [];
    private readonly int skuCount;

    public DeferredShares(LinearRow[] rows, int skuCount, int maxPlainTerms, out LinearRow[] plainRows)
    {
        this.skuCount = skuCount;
        var shareTerms = 0L;
        foreach (var row in rows)
        {
            shareTerms += row.Total is null ? 0 : row.Total.Terms.Length + 1;
        }

        if (shareTerms <= maxPlainTerms)
        {
            plainRows = shareTerms == 0 ? rows : Array.ConvertAll(rows, Plain);
        }
        else
        {
            plainRows = Array.FindAll(rows, row => row.Total is null);
            shares = Array.FindAll(rows, row => row.Total is not null);
        }
    }

    /// <summary>The shares that a list of the core breaks, as rows of that core.</summary>
    public LinearRow[] BrokenBy(Core core, bool[] keep)
    {
        if (shares.Length == 0)
        {
            return [];
        }

        var whole = new bool[skuCount];
        core.Complete(keep, whole);
        var restriction = Restriction.Leaving(core, whole);
        var broken = new List<LinearRow>();
        var totals = new KeptTotals(whole);
        var size = core.Size();
        foreach (var share in shares)
        {
            // A narrower miss may be that of a share which the core has already.
            if (size < MaxCoreSize && share.Activity(whole, ref totals) < share.Min - NarrowMiss * share.Total!.Sum)
            {
                broken.AddRange(restriction.ApplyTo([Plain(share)]));
                size += core.Count;
            }
        }

        return [.. broken];
    }

    // The two forms round differently, so the plain one gives way by that.
    private static LinearRow Plain(LinearRow row) => row.Total is { } total
        ? new LinearRow(row.Expand(), row.Min - ErrorOf(total))
        : row;

    private static double ErrorOf(SharedTotal total) => RoundingError.OfSum(total.Terms.Length) * total.Sum;
}
