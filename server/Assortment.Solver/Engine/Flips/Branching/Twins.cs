using System.Runtime.InteropServices;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Flips.Branching;

/// <summary>
/// SKUs that differ in nothing but their margin; under a range, not even in that. Swapping a kept one for a better one
/// changes no row and loses nothing, so some optimal list keeps the best few of each family. Without this, identical
/// SKUs would be tried in every permutation.
/// </summary>
internal sealed class Twins
{
    // Emptying a table takes time for all its room, so one that has grown large is not used again.
    private const int MaxReusedSplits = 1024;

    private readonly int[] familyOf;
    private readonly CategoryProblem problem;
    private Dictionary<(int Family, double Feature), int> splits = [];
    private int familyCount = 1;

    public Twins(FlipProblem flips)
    {
        problem = flips.Problem;
        familyOf = new int[problem.Skus.Length];
        Split(problem.Skus.Select((sku, position) => (position, problem.KeepingCostOf(sku))));
        foreach (var pool in flips.Root.Pools)
        {
            Split(pool.Members.Select(member => (member.Sku, member.Units)));
        }

        var totals = flips.Rows.Select(row => row.Total).OfType<SharedTotal>().Distinct();
        foreach (var terms in flips.Rows.Select(row => row.Terms).Concat(totals.Select(total => total.Terms)))
        {
            Split(terms.Select(term => (term.Sku, term.Coefficient)));
        }

        Split(problem.Skus.Select((sku, position) => (position, sku.Units)));
        foreach (var (store, positions) in problem.Followers)
        {
            Split(positions.Zip(store.Skus, (position, sku) => (position, sku.Value)));
            Split(positions.Zip(store.Skus, (position, sku) => (position, store.KeepingCostOf(sku))));
        }
    }

    /// <summary>The undecided SKUs of this one's family, itself included, the best first.</summary>
    public int[] UndecidedFamilyOf(int sku, Node node)
    {
        var core = node.Core;
        var family = new List<int>();
        for (var other = 0; other < core.Count; other++)
        {
            if (node.Decisions[other] == Listing.Free
                && familyOf[core.Positions[other]] == familyOf[core.Positions[sku]])
            {
                family.Add(other);
            }
        }

        return family.Count == 1
            ? [sku]
            : [.. family.OrderByDescending(twin => problem.Skus[core.Positions[twin]].Value)];
    }

    // Parts the SKUs named from all others, and from each other where their features differ.
    private void Split(IEnumerable<(int Position, double Feature)> skus)
    {
        splits = splits.Count > MaxReusedSplits ? [] : splits;
        splits.Clear();
        foreach (var (position, feature) in skus)
        {
            ref var family = ref CollectionsMarshal.GetValueRefOrAddDefault(
                splits, (familyOf[position], feature), out var isKnown);
            family = isKnown ? family : familyCount++;
            familyOf[position] = family;
        }
    }
}
