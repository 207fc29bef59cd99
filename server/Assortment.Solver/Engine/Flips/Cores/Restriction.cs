using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Flips.Cores;

/// <summary>Decisions on some SKUs of a core, which make a smaller core of it.</summary>
internal sealed class Restriction
{
    // Up to here, doubles add whole numbers without error.
    private const double LargestExactSum = 1L << 52;

    private readonly Listing[] decisions;
    private readonly int[] newNumbers;
    private readonly int freeCount;

    public Restriction(Listing[] decisions)
    {
        this.decisions = decisions;
        newNumbers = new int[decisions.Length];
        for (var sku = 0; sku < decisions.Length; sku++)
        {
            newNumbers[sku] = freeCount;
            freeCount += decisions[sku] == Listing.Free ? 1 : 0;
        }
    }

    /// <summary>The decisions that turn the whole problem into this core, given any list that the core has.</summary>
    public static Restriction Leaving(Core core, bool[] whole)
    {
        var decisions = Array.ConvertAll(whole, isKept => isKept ? Listing.MustKeep : Listing.MustDelist);
        foreach (var position in core.Positions)
        {
            decisions[position] = Listing.Free;
        }

        return new Restriction(decisions);
    }

    /// <summary>Of one item for each SKU, those of the SKUs that stay undecided.</summary>
    public T[] Remaining<T>(T[] items)
    {
        var remaining = new T[freeCount];
        for (var sku = 0; sku < items.Length; sku++)
        {
            if (decisions[sku] == Listing.Free)
            {
                remaining[newNumbers[sku]] = items[sku];
            }
        }

        return remaining;
    }

    public Core ApplyTo(Core core)
    {
        var weights = Remaining(core.Weights);
        var constant = core.Constant;
        var magnitude = core.Magnitude;
        var kept = new int[decisions.AsSpan().Count(Listing.MustKeep)];
        for (int sku = 0, next = 0; next < kept.Length; sku++)
        {
            if (decisions[sku] == Listing.MustKeep)
            {
                constant += core.Weights[sku];
                kept[next++] = core.Positions[sku];
            }
        }

        var pools = new List<Pool>(core.Pools.Length);
        foreach (var pool in core.Pools)
        {
            var (units, value, freeMembers) = Tally(pool);
            if (freeMembers > 1)
            {
                pools.Add(pool with { Members = FreeMembers(pool, freeMembers), KeptUnits = units, KeptValue = value });
                continue;
            }

            // With one SKU left, or none, the term is linear.
            var without = pool.TermAt(units, value);
            constant += without;
            magnitude += Math.Abs(without);
            foreach (var member in FreeMembers(pool, freeMembers))
            {
                var with = pool.TermAt(units + member.Units, value + member.Value);
                weights[member.Sku] += with - without;
                magnitude += Math.Abs(with);
            }
        }

        return new Core
        {
            Positions = Remaining(core.Positions),
            Weights = weights,
            Pools = [.. pools],
            Rows = ApplyTo(core.Rows),
            Constant = constant,
            Magnitude = magnitude,
            Kept = core.Kept.Push(kept),
        };
    }

    private (double Units, double Value, int FreeMembers) Tally(Pool pool)
    {
        var (units, value) = (pool.KeptUnits, pool.KeptValue);
        var freeMembers = 0;
        foreach (ref readonly var member in pool.Members.AsSpan())
        {
            var decision = decisions[member.Sku];
            freeMembers += decision == Listing.Free ? 1 : 0;
            if (decision == Listing.MustKeep)
            {
                units += member.Units;
                value += member.Value;
            }
        }

        return (units, value, freeMembers);
    }

    private Member[] FreeMembers(Pool pool, int count)
    {
        Member[] members = count == 0 ? [] : new Member[count];
        for (int index = 0, next = 0; next < count; index++)
        {
            ref readonly var member = ref pool.Members[index];
            if (decisions[member.Sku] == Listing.Free)
            {
                members[next++] = member with { Sku = newNumbers[member.Sku] };
            }
        }

        return members;
    }

    public LinearRow[] ApplyTo(LinearRow[] rows)
    {
        if (rows.Length == 0)
        {
            return rows;
        }

        var restricted = new List<LinearRow>(rows.Length);
        foreach (var row in rows)
        {
            if (Restrict(row) is { } open)
            {
                restricted.Add(open);
            }
        }

        return [.. restricted];
    }

    // Null if the row holds whatever else is decided. Otherwise it needs some amount more than its worst list gives,
    // and a SKU that brings more than that amount may as well bring just that, which tightens the relaxation.
    private LinearRow? Restrict(LinearRow row)
    {
        var need = row.Min;
        var magnitude = Math.Abs(row.Min);
        var isWhole = double.IsInteger(row.Min);
        var freeTerms = 0;
        foreach (var (sku, coefficient) in row.Terms)
        {
            freeTerms += decisions[sku] == Listing.Free ? 1 : 0;
            if (decisions[sku] == Listing.MustKeep || (decisions[sku] == Listing.Free && coefficient < 0))
            {
                need -= coefficient;
                magnitude += Math.Abs(coefficient);
                isWhole = isWhole && double.IsInteger(coefficient);
            }
        }

        need -= isWhole && magnitude < LargestExactSum
            ? 0
            : magnitude * RoundingError.OfSum(row.Terms.Length);
        if (need <= 0)
        {
            return null;
        }

        var terms = new Term[freeTerms];
        var min = need;
        for (int index = 0, next = 0; next < freeTerms; index++)
        {
            var (sku, coefficient) = row.Terms[index];
            if (decisions[sku] == Listing.Free)
            {
                var cut = double.ClampNative(coefficient, -need, need);
                terms[next++] = new Term(newNumbers[sku], cut);
                min += double.MinNative(0, cut);
            }
        }

        return new LinearRow(terms, min);
    }
}
