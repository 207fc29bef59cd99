using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>
/// Finishes a core by offering every list whose linearised value could beat the incumbent. It starts from the relaxed
/// solution and flips SKUs, the cheapest first: it adds while the list is too small and removes while it is too
/// large, so it stays near the window. It gives up after a budget of steps.
/// </summary>
internal sealed class CoreEnumeration(SearchState search)
{
    private const int MaxFlips = 200;

    private readonly FlipList additions = new();
    private readonly FlipList removals = new();
    private readonly Twins twins = new();
    private readonly Incumbent incumbent = search.Incumbent;
    private Relaxation relaxation = null!;
    private Node node;
    private PricedRange volumeRange;
    private PricedRange countRange;
    private int stepsLeft;
    private bool isComplete;

    /// <summary>Whether no list in the node beats the cutoff in this relaxation any more.</summary>
    public bool TryFinish(in Node core, Relaxation bounds, bool hasRules)
    {
        (node, relaxation) = (core, bounds);
        additions.Collect(search, node, relaxation, ofKeptSkus: false);
        removals.Collect(search, node, relaxation, ofKeptSkus: true);
        var findTwins = !hasRules && additions.Count + removals.Count > search.Tuning.FlipsTooFewForTwins;
        twins.Group(additions, removals, findTwins);
        volumeRange = new PricedRange(relaxation.Window.Low, relaxation.Window.High, relaxation.VolumePrice);
        countRange = new PricedRange(relaxation.Count.Min, relaxation.Count.Max, relaxation.CountPrice);
        stepsLeft = search.Tuning.EnumerationSteps;
        isComplete = true;
        Visit(new State(relaxation.Bound, relaxation.Totals.Units, relaxation.Totals.Count, 0, 0), depth: 0);
        search.Certificate.ReportProgress();
        return isComplete;
    }

    private void Visit(in State state, int depth)
    {
        var (isShort, isOver) = (state.Volume < volumeRange.Low, state.Volume > volumeRange.High);
        if (!isShort && !isOver)
        {
            (isShort, isOver) = (state.Count < countRange.Low, state.Count > countRange.High);
        }

        if (!isShort && !isOver
            && !incumbent.TryPrune(state.Bound - volumeRange.Slack(state.Volume) - countRange.Slack(state.Count)))
        {
            search.Offer(node, relaxation.Keep);
            Spend(node.FreeCount / 4);
        }

        if (!isShort)
        {
            Branch(state, removals, -1, depth);
        }

        if (!isOver)
        {
            // A list that is not short has had all its removals tried above.
            Branch(isShort ? state : state with { NextRemoval = removals.Count }, additions, 1, depth);
        }
    }

    // Tries each remaining flip of one list as the next to be made; the ones skipped stay as they are.
    private void Branch(State state, FlipList flips, int direction, int depth)
    {
        ref var next = ref direction > 0 ? ref state.NextAddition : ref state.NextRemoval;
        while (next < flips.Count && !incumbent.TryPrune(state.Bound - LeastFurtherLoss(state)))
        {
            if (stepsLeft <= 0 || depth == MaxFlips)
            {
                isComplete = false;
                return;
            }

            Spend(1);
            ref readonly var flip = ref flips.Items[next++];
            if (twins.Allows(flip, direction) && !incumbent.TryPrune(state.Bound - flip.Loss))
            {
                relaxation.Keep[flip.Sku] = direction > 0;
                twins.Record(flip, direction);
                Visit(
                    state with
                    {
                        Bound = state.Bound - flip.Loss,
                        Volume = state.Volume + direction * flip.Units,
                        Count = state.Count + direction,
                    },
                    depth + 1);
                twins.Record(flip, -direction);
                relaxation.Keep[flip.Sku] = direction < 0;
            }
        }
    }

    private double LeastFurtherLoss(in State state)
    {
        ref readonly var addition = ref additions.Items[state.NextAddition];
        ref readonly var removal = ref removals.Items[state.NextRemoval];
        return double.MaxNative(
            volumeRange.LeastLoss(state.Volume, addition.LossPerUnit, removal.LossPerUnit),
            countRange.LeastLoss(state.Count, addition.LeastLossFromHere, removal.LeastLossFromHere));
    }

    private void Spend(int steps)
    {
        search.Effort.Spend(2 * steps);
        stepsLeft = search.Effort.IsSpent ? 0 : stepsLeft - steps;
    }

    private record struct State(double Bound, double Volume, int Count, int NextAddition, int NextRemoval)
    {
        public int NextAddition = NextAddition;
        public int NextRemoval = NextRemoval;
    }
}
