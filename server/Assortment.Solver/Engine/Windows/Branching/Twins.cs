using System.Runtime.InteropServices;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>
/// Of two SKUs with equal units, cost and group, keeping the one with the higher margin is never worse, unless a row
/// tells them apart. So twins are flipped in their lists' order, and a family is only added to or only removed from.
/// Without this, identical SKUs would be enumerated in every permutation.
/// </summary>
internal sealed class Twins
{
    private Dictionary<Traits, int>? families;
    private int[] flipped = [];

    /// <summary>Sorts the flips into families. Where <paramref name="findTwins"/> is false, each has its own.</summary>
    public void Group(FlipList additions, FlipList removals, bool findTwins)
    {
        var total = additions.Count + removals.Count;
        if (flipped.Length < total)
        {
            flipped = new int[total];
        }

        if (findTwins)
        {
            families ??= new(capacity: total);
            families.Clear();
        }

        var familyCount = 0;
        foreach (var flips in (ReadOnlySpan<FlipList>)[additions, removals])
        {
            foreach (ref var flip in flips.Items.AsSpan(0, flips.Count))
            {
                flip.Family = findTwins ? FamilyOf(flip, ref familyCount) : familyCount++;
                flip.Rank = flipped[flip.Family]++;
            }

            Array.Clear(flipped, 0, total);
        }
    }

    /// <summary>Whether it is this flip's turn. <paramref name="direction"/> is 1 to add and -1 to remove.</summary>
    public bool Allows(in Flip flip, int direction) => flipped[flip.Family] == direction * flip.Rank;

    public void Record(in Flip flip, int direction) => flipped[flip.Family] += direction;

    private int FamilyOf(in Flip flip, ref int familyCount)
    {
        ref var family = ref CollectionsMarshal.GetValueRefOrAddDefault(
            families!, new Traits(flip.Units, flip.Cost, flip.Group), out var isKnown);
        if (!isKnown)
        {
            family = familyCount++;
        }

        return family;
    }

    private readonly record struct Traits(double Units, double Cost, int Group);
}
