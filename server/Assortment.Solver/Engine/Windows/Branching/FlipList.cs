using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>Deciding one SKU against the relaxed solution.</summary>
internal struct Flip
{
    public int Sku;
    public double Units;
    public double Cost;
    public double Loss;

    /// <summary>No later flip in its list loses less per unit.</summary>
    public double LossPerUnit;

    /// <summary>No later flip in its list loses less than this.</summary>
    public double LeastLossFromHere;

    /// <summary>Numbers its twins: the SKUs that differ from it in nothing but margin.</summary>
    public int Family;

    /// <summary>How many twins come before it in its list.</summary>
    public int Rank;
}

/// <summary>
/// The flips of one direction that could still pay, the cheapest per unit first, closed by a sentinel.
/// </summary>
internal sealed class FlipList
{
    private double[] keys = [];

    public Flip[] Items { get; private set; } = [];

    public int Count { get; private set; }

    public void Collect(SearchState search, in Node node, Relaxation relaxation, bool ofKeptSkus)
    {
        if (Items.Length <= node.FreeCount)
        {
            (Items, keys) = (new Flip[node.FreeCount + 1], new double[node.FreeCount]);
        }

        var count = 0;
        foreach (ref readonly var sku in search.Free(node))
        {
            var loss = relaxation.LossOf(sku);
            if (relaxation.Keep[sku.Sku] == ofKeptSkus && !search.Incumbent.TryPrune(relaxation.Bound - loss))
            {
                keys[count] = sku.Units > 0 ? loss / sku.Units : double.PositiveInfinity;
                Items[count] = new Flip
                {
                    Sku = sku.Sku,
                    Units = sku.Units,
                    Cost = sku.Cost,
                    Loss = loss,
                    LossPerUnit = keys[count],
                };
                count++;
            }
        }

        Count = count;
        keys.AsSpan(0, count).Sort(Items.AsSpan(0, count));
        Items[count] = new Flip { LossPerUnit = double.PositiveInfinity, LeastLossFromHere = double.PositiveInfinity };
        for (var index = count - 1; index >= 0; index--)
        {
            Items[index].LeastLossFromHere = double.MinNative(Items[index].Loss, Items[index + 1].LeastLossFromHere);
        }
    }
}
