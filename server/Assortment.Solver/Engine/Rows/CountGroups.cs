using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Rows;

/// <summary>
/// Floors and caps on the number of kept SKUs in groups that share no SKU, such as brands. A search can meet them by
/// ranking each group, so they need not become rows.
/// </summary>
internal sealed class CountGroups(int skuCount)
{
    /// <summary>The group of the SKUs that are in no other. It has no limits.</summary>
    public const int None = 0;

    private const int UsualBrands = 16;

    private readonly List<CountRange> ranges = [CountRange.Any];
    private readonly List<int> sizes = [0];

    /// <summary>By SKU.</summary>
    public int[] GroupOf { get; } = new int[skuCount];

    /// <summary>By group.</summary>
    public ReadOnlySpan<CountRange> Ranges => CollectionsMarshal.AsSpan(ranges);

    /// <summary>Takes the limit's minimum and maximum, unless one of its sets overlaps a different group.</summary>
    public bool TryAdd(LimitRule limit, ImmutableArray<Sku> skus)
    {
        var (partOf, parts) = Partition(limit, skus);
        if (parts.Exists(part => part.IsMixed || (part.Group != None && part.Size != sizes[part.Group])))
        {
            return false;
        }

        var range = RuleRows.CountsWithin(limit);
        foreach (ref var part in CollectionsMarshal.AsSpan(parts))
        {
            if (part.Group == None)
            {
                part.Group = ranges.Count;
                ranges.Add(CountRange.Any);
                sizes.Add(part.Size);
            }

            ranges[part.Group] = ranges[part.Group].Intersect(range);
        }

        for (var member = 0; member < partOf.Length; member++)
        {
            if (partOf[member] >= 0)
            {
                GroupOf[limit.Skus[member]] = parts[partOf[member]].Group;
            }
        }

        return true;
    }

    /// <summary>Writes how many SKUs of each group the list keeps.</summary>
    public void Count(ReadOnlySpan<bool> keep, Span<int> counts)
    {
        counts.Clear();
        var groupOf = GroupOf;
        for (var sku = 0; sku < groupOf.Length; sku++)
        {
            counts[groupOf[sku]] += keep[sku] ? 1 : 0;
        }
    }

    public bool AllHold(ReadOnlySpan<bool> keep)
    {
        var counts = new int[ranges.Count];
        Count(keep, counts);
        for (var group = 0; group < counts.Length; group++)
        {
            if (!ranges[group].Contains(counts[group]))
            {
                return false;
            }
        }

        return true;
    }

    // The sets of LimitRule.Groups, with no collection for each: an analysis pays for this in every solve.
    private (int[] PartOf, List<Part> Parts) Partition(LimitRule limit, ImmutableArray<Sku> skus)
    {
        var partOf = new int[limit.Skus.Length];
        var partOfBrand = new Dictionary<string, int>(limit.PerBrand ? UsualBrands : 1);
        List<Part> parts = limit.Skus.IsEmpty && !limit.PerBrand ? [default] : [];
        for (var member = 0; member < partOf.Length; member++)
        {
            var sku = limit.Skus[member];
            var brand = limit.PerBrand ? skus.ItemRef(sku).Brand : "";
            if (limit.PerBrand && brand.Length == 0)
            {
                partOf[member] = -1;
                continue;
            }

            ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(partOfBrand, brand, out var isKnown);
            if (!isKnown)
            {
                index = parts.Count;
                parts.Add(new Part { Group = GroupOf[sku] });
            }

            partOf[member] = index;
            ref var part = ref CollectionsMarshal.AsSpan(parts)[index];
            part.Size++;
            part.IsMixed |= part.Group != GroupOf[sku];
        }

        return (partOf, parts);
    }

    /// <summary>One set of SKUs that a limit applies to.</summary>
    private struct Part
    {
        /// <summary>That of its first SKU.</summary>
        public int Group;

        public int Size;

        /// <summary>Its SKUs are in different groups.</summary>
        public bool IsMixed;
    }
}
