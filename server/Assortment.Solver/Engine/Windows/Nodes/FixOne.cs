using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>The decision that makes a branch.</summary>
internal readonly struct FixOne(int chosen, Listing decision) : IFixingRule
{
    public Listing Decide(in Candidate sku) => sku.Sku == chosen ? decision : Listing.Free;

    /// <summary>Explores the node with the SKU kept, and then with it delisted.</summary>
    public static void Branch(Decisions decisions, in Node node, int sku, Action<Node> explore)
    {
        foreach (var decision in (ReadOnlySpan<Listing>)[Listing.MustKeep, Listing.MustDelist])
        {
            var branch = node;
            decisions.Fix(ref branch, new FixOne(sku, decision));
            explore(branch);
        }
    }
}
