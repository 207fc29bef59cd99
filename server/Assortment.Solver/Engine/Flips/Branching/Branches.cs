using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Flips.Branching;

/// <summary>
/// Splits a node in two: by a store's volume, by the number of SKUs that it keeps, or by one large SKU.
/// </summary>
internal sealed class Branches(FlipProblem flips)
{
    // Each branching on the count adds a row, and the first two do nearly all the good.
    private const int MaxCountBranchings = 2;

    // A reduced cost below this share of the gap counts as indifference.
    private const double NegligibleShareOfGap = 0.01;

    private Twins? twins;

    public (Node Likelier, Node Other) Of(Node node, Relaxation relaxation, double gap)
    {
        if (VolumeBranches.Of(node, relaxation, gap) is { } byVolume)
        {
            return byVolume;
        }

        // In one store, a fraction of one keeping cost is often most of the gap, and no single SKU is to blame for it.
        var count = relaxation.Shares.Sum();
        if (node.CountBranchings < MaxCountBranchings && flips.Problem.Followers.Length <= 1 && Fraction.IsIn(count))
        {
            return (WithCount(node, 1, Math.Ceiling(count)), WithCount(node, -1, Math.Floor(count)));
        }

        twins ??= new Twins(flips);
        var family = twins.UndecidedFamilyOf(LargestDoubtful(node, relaxation, gap), node);
        var relaxedCount = family.Sum(twin => relaxation.Shares[twin]);

        // The best twins are kept as far as one of them, or delisted from that one on.
        var keepsSome = relaxedCount > Fraction.Least && relaxedCount < family.Length - Fraction.Least;
        var rank = keepsSome ? (int)Math.Ceiling(relaxedCount - Fraction.Least) - 1 : (family.Length - 1) / 2;
        var kept = With(node, family.AsSpan(..(rank + 1)), Listing.MustKeep);
        var delisted = With(node, family.AsSpan(rank..), Listing.MustDelist);
        return relaxedCount - rank >= 0.5 ? (kept, delisted) : (delisted, kept);
    }

    // A SKU's size is what the rows pay for it, and what the bound overrates its flip by.
    private static int LargestDoubtful(Node node, Relaxation relaxation, double gap)
    {
        double[] sizes = [.. relaxation.Linear.Charges];
        for (var row = 0; row < relaxation.Rows.Length; row++)
        {
            foreach (var (sku, coefficient) in relaxation.Prices[row] > 0 ? relaxation.Rows[row].Terms : [])
            {
                sizes[sku] += relaxation.Prices[row] * Math.Abs(coefficient);
            }
        }

        var best = (Sku: -1, Score: 0.0);
        for (var sku = 0; sku < sizes.Length; sku++)
        {
            // Where only the rows matter, nothing has a price, and any fraction will do.
            var size = sizes[sku] + (Fraction.IsIn(relaxation.Shares[sku]) ? Fraction.Least * gap : 0);
            var score = size / (Math.Abs(relaxation.Costs[sku]) + NegligibleShareOfGap * gap);
            if (node.Decisions[sku] == Listing.Free && (best.Sku < 0 || score > best.Score))
            {
                best = (sku, score);
            }
        }

        return best.Sku;
    }

    private static Node With(Node node, ReadOnlySpan<int> skus, Listing decision)
    {
        var branch = node.Branch();
        foreach (var sku in skus)
        {
            branch.Decisions[sku] = decision;
        }

        return branch;
    }

    private static Node WithCount(Node node, int sign, double limit) => node.Branch() with
    {
        Core = node.Core.With([RequirementRows.OnCount(node.Core.Count, sign, limit)]),
        CountBranchings = node.CountBranchings + 1,
    };
}
