using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>Deciding one SKU against the relaxed solution.</summary>
internal struct Flip
{
    public double Units;
    public double Cost;
    public double Loss;

    /// <summary>No later flip in its list loses less per unit.</summary>
    public double LossPerUnit;

    /// <summary>No later flip in its list loses less than this.</summary>
    public double LeastLossFromHere;

    public int Sku;

    /// <summary>Numbers its twins: the SKUs that differ from it in nothing but margin.</summary>
    public int Family;

    /// <summary>How many twins come before it in its list.</summary>
    public int Rank;

    /// <summary>Its group, if that can still bind or has a price.</summary>
    public int Group;

    /// <summary>The position of that group's next flip in its list, or -1.</summary>
    public int NextInGroup;

    /// <summary>The depth at which it was made or ruled out ahead of its turn; 0 while it is open.</summary>
    public int SettledAt;
}

/// <summary>
/// The flips of one direction that could still pay, the cheapest per unit first, closed by a sentinel.
/// </summary>
internal sealed class FlipList
{
    private double[] keys = [];

    public Flip[] Items { get; private set; } = [];

    public int Count { get; private set; }

    public void Collect(ReadOnlySpan<Candidate> free, Relaxation relaxation, Incumbent incumbent, bool ofKeptSkus)
    {
        if (Items.Length <= free.Length)
        {
            Items = new Flip[free.Length + 1];
            keys = new double[free.Length];
        }

        var count = 0;
        foreach (ref readonly var sku in free)
        {
            var loss = relaxation.LossOf(sku);
            if (relaxation.Keep[sku.Sku] == ofKeptSkus && !incumbent.TryPrune(relaxation.Bound - loss))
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
