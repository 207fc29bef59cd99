using System.Runtime.CompilerServices;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Bounds;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>
/// Finishes a core by offering every list whose linearised value could beat the incumbent. It starts from the relaxed
/// solution and flips SKUs, the cheapest first: it adds while the list is too small and removes while it is too
/// large, so it stays near the window. It gives up after a budget of steps.
/// </summary>
internal sealed class CoreEnumeration(
    Decisions decisions, NodeGroups? groups, Judge judge, Tuning tuning, Effort effort)
{
    private const int MaxDepth = 200;

    // One step takes as long as adding up this many SKUs of a list.
    private const int SkusPerStep = 4;

    private readonly FlipList additions = new();
    private readonly FlipList removals = new();
    private readonly Twins twins = new();
    private readonly GroupLedger? ledger = groups is null ? null : new(groups);
    private readonly Incumbent incumbent = judge.Incumbent;
    private bool[] keep = [];
    private Node node;
    private PricedRange volumeRange;
    private PricedRange countRange;
    private int stepsLeft;
    private bool isComplete;

    /// <summary>Whether no list in the node beats the cutoff in this relaxation any more.</summary>
    public bool TryFinish(in Node core, Relaxation relaxation, bool hasRows)
    {
        node = core;
        keep = relaxation.Keep;
        additions.Collect(decisions.Free(core), relaxation, incumbent, ofKeptSkus: false);
        removals.Collect(decisions.Free(core), relaxation, incumbent, ofKeptSkus: true);
        if (relaxation.GroupPrices.Length > 0)
        {
            ledger!.Open(decisions.Free(core), relaxation, additions, removals);
        }

        twins.Group(additions, removals, !hasRows && additions.Count + removals.Count > tuning.FlipsTooFewForTwins);
        volumeRange = new PricedRange(relaxation.Window.Low, relaxation.Window.High, relaxation.VolumePrice);
        countRange = new PricedRange(relaxation.Count.Min, relaxation.Count.Max, relaxation.CountPrice);
        stepsLeft = tuning.EnumerationSteps;
        isComplete = true;
        Visit(new State(relaxation.Bound, relaxation.Totals.Units, relaxation.Totals.Count, 0, 0), depth: 0);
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
            judge.Offer(node, keep);
            Spend(node.FreeCount / SkusPerStep);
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
        while (next < flips.Count && !incumbent.TryPrune(state.Bound - LeastFurtherLoss(state)) && TryStep(depth))
        {
            ref readonly var flip = ref flips.Items[next++];
            if (flip.SettledAt == 0 && IsWorthMaking(state, flip, direction))
            {
                Toggle(flip, direction);
                if (flip.Group == CountGroups.None)
                {
                    Visit(state.After(flip, direction), depth + 1);
                }
                else
                {
                    Rebalance(state.After(flip, direction), flip.Group, direction, depth + 1);
                }

                Toggle(flip, -direction);
            }
        }
    }

    // A flip has moved a group's count. Either some opposite flip in that group follows, and then the first such is
    // made at once; or none does, and the flip pays for where it leaves the count.
    private void Rebalance(in State state, int group, int direction, int depth)
    {
        if (incumbent.TryPrune(state.Bound - LeastFurtherLoss(state)))
        {
            return;
        }

        var cost = ledger!.CostOfLeaving(group, direction);
        if (cost == 0)
        {
            Visit(state, depth);
            return;
        }

        var (flips, next) = direction > 0 ? (removals.Items, state.NextRemoval) : (additions.Items, state.NextAddition);
        var first = ledger.FirstFlipOf(group, -direction);
        for (var index = first; index >= 0 && TryStep(depth); index = flips[index].NextInGroup)
        {
            ref var flip = ref flips[index];
            if (index >= next && flip.SettledAt == 0)
            {
                flip.SettledAt = depth;
                if (IsWorthMaking(state, flip, -direction))
                {
                    Toggle(flip, -direction);
                    Visit(state.After(flip, -direction), depth);
                    Toggle(flip, direction);
                }
            }
        }

        if (!incumbent.TryPrune(state.Bound - cost))
        {
            Visit(state with { Bound = state.Bound - cost }, depth);
        }

        for (var index = first; index >= 0; index = flips[index].NextInGroup)
        {
            flips[index].SettledAt = flips[index].SettledAt == depth ? 0 : flips[index].SettledAt;
        }
    }

    private bool IsWorthMaking(in State state, in Flip flip, int direction) =>
        twins.Allows(flip, direction) && !incumbent.TryPrune(state.Bound - flip.Loss);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Toggle(in Flip flip, int direction)
    {
        keep[flip.Sku] = direction > 0;
        twins.Record(flip, direction);
        ledger?.Record(flip.Group, direction);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LeastFurtherLoss(in State state)
    {
        ref readonly var addition = ref additions.Items[state.NextAddition];
        ref readonly var removal = ref removals.Items[state.NextRemoval];
        return double.MaxNative(
            volumeRange.LeastLoss(state.Volume, addition.LossPerUnit, removal.LossPerUnit),
            countRange.LeastLoss(state.Count, addition.LeastLossFromHere, removal.LeastLossFromHere));
    }

    private bool TryStep(int depth)
    {
        if (stepsLeft <= 0 || depth >= MaxDepth)
        {
            isComplete = false;
            return false;
        }

        Spend(1);
        return true;
    }

    private void Spend(int steps)
    {
        effort.Spend(2 * steps);
        stepsLeft = effort.IsSpent ? 0 : stepsLeft - steps;
    }

    private record struct State(double Bound, double Volume, int Count, int NextAddition, int NextRemoval)
    {
        public int NextAddition = NextAddition;
        public int NextRemoval = NextRemoval;

        public readonly State After(in Flip flip, int direction) => this with
        {
            Bound = Bound - flip.Loss,
            Volume = Volume + direction * flip.Units,
            Count = Count + direction,
        };
    }
}
