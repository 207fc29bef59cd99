using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Branching;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Cores;

/// <summary>
/// Maximises one linearisation over a core in which only an edge of the window binds, by dynamic programming. It takes
/// the flips cheapest first, and keeps just the lists that no other beats in both value and distance inside that edge.
/// Where many SKUs are nearly alike, that leaves thousands of lists where enumeration would meet billions.
/// </summary>
internal sealed class ParetoSearch(
    Node core, Relaxation relaxation, Judge judge, Certificate certificate, Effort effort) : IDisposable
{
    // The programme may take as many steps as this many rounds with the most lists would.
    private const long FullRounds = 100;
    private const int StepsPerList = 4;

    private readonly double price = Math.Abs(relaxation.VolumePrice);
    private readonly PooledList<(int Earlier, int Sku)> history = new();
    private PooledList<PartialList> lists = new();
    private PooledList<PartialList> merged = new();
    private double bestValue = double.NegativeInfinity;

    /// <summary>A bound on the linearisation; null if there were too many lists or too little time.</summary>
    public double? Maximise(ReadOnlySpan<Candidate> free, int maxLists)
    {
        var bindsBelow = relaxation.VolumePrice > 0;
        FlipList inward = new(), outward = new();
        inward.Collect(free, relaxation, judge.Incumbent, ofKeptSkus: !bindsBelow);
        outward.Collect(free, relaxation, judge.Incumbent, ofKeptSkus: bindsBelow);
        var surplus = bindsBelow
            ? relaxation.Totals.Units - relaxation.Window.Low
            : relaxation.Window.High - relaxation.Totals.Units;
        lists.Add(new PartialList(surplus, relaxation.Bound - price * surplus, LastFlip: -1));
        OfferIfBest(lists.Span[0]);

        int nextInward = 0, nextOutward = 0;
        var steps = 0L;
        while (lists.Count > 0 && (nextInward < inward.Count || nextOutward < outward.Count))
        {
            steps += lists.Count;
            effort.Spend(StepsPerList * lists.Count);
            if (lists.Count > maxLists || steps > FullRounds * maxLists || effort.IsSpent)
            {
                return null;
            }

            var goesInward = nextOutward == outward.Count
                || inward.Items[nextInward].LossPerUnit < outward.Items[nextOutward].LossPerUnit;
            var flip = goesInward ? inward.Items[nextInward++] : outward.Items[nextOutward++];
            Merge(flip, goesInward, inward.Items[nextInward].LossPerUnit, outward.Items[nextOutward].LossPerUnit);
            if (judge.Incumbent.TryPrune(core.Bound))
            {
                return core.Bound;
            }
        }

        return bestValue;
    }

    public void Dispose()
    {
        history.Dispose();
        lists.Dispose();
        merged.Dispose();
    }

    // Both with and without the flip, the lists are in order of falling surplus, so one pass drops the beaten ones.
    private void Merge(in Flip flip, bool goesInward, double rateInward, double rateOutward)
    {
        var shift = goesInward ? flip.Units : -flip.Units;
        var gain = -flip.Loss - price * shift;
        var inside = new PricedRange(0, double.MaxValue, price);
        int plain = 0, flipped = 0;
        var valueToBeat = double.NegativeInfinity;
        var earlier = lists.Span;
        merged.Clear();
        while (plain < earlier.Length || flipped < earlier.Length)
        {
            var isFlipped = plain == earlier.Length
                || (flipped < earlier.Length && earlier[flipped].Surplus + shift > earlier[plain].Surplus);
            var list = isFlipped ? earlier[flipped++].Moved(shift, gain) : earlier[plain++];
            if (list.Value <= valueToBeat)
            {
                continue;
            }

            valueToBeat = list.Value;
            var bound = list.Value + price * list.Surplus - inside.LeastLoss(list.Surplus, rateInward, rateOutward);
            if (bound <= bestValue || judge.Incumbent.TryPrune(bound))
            {
                continue;
            }

            if (isFlipped)
            {
                history.Add((list.LastFlip, flip.Sku));
                list = list with { LastFlip = history.Count - 1 };
            }

            OfferIfBest(list);
            merged.Add(list);
        }

        (lists, merged) = (merged, lists);
    }

    private void OfferIfBest(in PartialList list)
    {
        if (list.Surplus >= 0 && list.Value > bestValue)
        {
            bestValue = list.Value;
            Toggle(list);
            judge.Offer(core, relaxation.Keep);
            Toggle(list);
            effort.Spend(core.FreeCount);
            certificate.ReportProgress();
        }
    }

    private void Toggle(in PartialList list)
    {
        for (var flip = list.LastFlip; flip >= 0; flip = history.Span[flip].Earlier)
        {
            relaxation.Keep[history.Span[flip].Sku] ^= true;
        }
    }

    /// <param name="Surplus">How far its volume lies inside the binding edge.</param>
    /// <param name="Value">Its linearised value.</param>
    /// <param name="LastFlip">Where its chain of flips ends in the history.</param>
    private readonly record struct PartialList(double Surplus, double Value, int LastFlip)
    {
        public PartialList Moved(double shift, double gain) => new(Surplus + shift, Value + gain, LastFlip);
    }
}
