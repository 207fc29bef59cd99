using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Flips.Cores;

/// <summary>
/// A problem as weights, pools and rows over the positions of its list. For each store, R + s*(1 - L)*(Q - V)*R/V is
/// split into (1 - s*(1 - L))*R, which is linear, and the term of its open pool.
/// </summary>
internal sealed class FlipProblem
{
    private readonly double[] weights;
    private readonly List<Pool> pools = [];

    public FlipProblem(CategoryProblem problem, Tuning tuning, CancellationToken cancellationToken)
    {
        Problem = problem;
        weights = new double[problem.Skus.Length];
        var positions = new int[weights.Length];
        for (var position = 0; position < positions.Length; position++)
        {
            positions[position] = position;
        }

        AddStore(problem, positions);
        foreach (var follower in problem.Followers)
        {
            AddStore(follower.Problem, follower.Positions.AsSpan());
        }

        Rows = RequirementRows.Of(problem, cancellationToken);
        Shares = new DeferredShares(Rows, positions.Length, tuning.PlainShareTerms, out var plainRows);
        Root = new Core
        {
            Positions = positions,
            Weights = weights,
            Pools = [.. pools],
            Rows = plainRows,
            Magnitude = Scale,
        };
    }

    public CategoryProblem Problem { get; }

    /// <summary>A list is allowed just if it meets these.</summary>
    public LinearRow[] Rows { get; }

    /// <summary>Those of the rows that the root core leaves out.</summary>
    public DeferredShares Shares { get; }

    /// <summary>The core in which nothing is decided.</summary>
    public Core Root { get; }

    /// <summary>The sum of |p*q| + c.</summary>
    public double Scale { get; private set; }

    /// <summary>No store sells more than Q units, nor any unit at a margin outside those of its SKUs.</summary>
    public (double Least, double Greatest) Margin { get; private set; }

    private void AddStore(CategoryProblem store, ReadOnlySpan<int> positions)
    {
        var openRatio = store.Parameters.SubstitutionRatio * store.OpenShare;
        var sold = new Member[positions.Length];
        var soldCount = 0;
        double totalUnits = 0, leastMargin = 0, greatestMargin = 0;
        for (var index = 0; index < positions.Length; index++)
        {
            ref readonly var sku = ref store.Skus.ItemRef(index);
            weights[positions[index]] += (1 - openRatio) * sku.Value - store.KeepingCostOf(sku);
            Scale += Math.Abs(sku.Value) + store.KeepingCostOf(sku);
            if (sku.Units > 0)
            {
                sold[soldCount++] = new Member(positions[index], sku.Units, sku.Value);
                totalUnits += sku.Units;
                leastMargin = double.MinNative(leastMargin, sku.UnitMargin);
                greatestMargin = double.MaxNative(greatestMargin, sku.UnitMargin);
            }
        }

        Margin = (Margin.Least + leastMargin * totalUnits, Margin.Greatest + greatestMargin * totalUnits);
        if (openRatio * totalUnits > 0)
        {
            Array.Resize(ref sold, soldCount);
            var floor = Tolerance.Floor(store.Parameters.MinConservationRatio * totalUnits);
            pools.Add(new OpenPool(openRatio, totalUnits, floor) { Members = sold });
        }

        foreach (var loyalty in store.Loyalties)
        {
            AddLoyalPools(store, positions, loyalty);
        }
    }

    private void AddLoyalPools(CategoryProblem store, ReadOnlySpan<int> positions, Loyalty loyalty)
    {
        var skus = store.Skus.AsSpan();
        var groups = new (int Size, double Units, Member[]? Members)[loyalty.GroupCount];
        for (var index = 0; index < skus.Length; index++)
        {
            ref var group = ref groups[loyalty.GroupOf[index]];
            group.Size += skus[index].Units > 0 ? 1 : 0;
            group.Units += skus[index].Units;
        }

        // Where only one SKU sells, the term is 0 whether it stays or goes.
        var loyalRatio = store.Parameters.SubstitutionRatio * loyalty.Share;
        foreach (ref var group in groups.AsSpan())
        {
            if (group.Size > 1 && loyalRatio > 0)
            {
                group.Members = new Member[group.Size];
                pools.Add(new LoyalPool(loyalRatio, group.Units) { Members = group.Members });
            }
        }

        for (var index = skus.Length - 1; index >= 0; index--)
        {
            ref var group = ref groups[loyalty.GroupOf[index]];
            if (group.Members is { } members && skus[index].Units > 0)
            {
                members[--group.Size] = new Member(positions[index], skus[index].Units, skus[index].Value);
            }
        }
    }
}
