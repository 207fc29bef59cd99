using System.Runtime.CompilerServices;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>
/// What the steps of one solve share. A node's free SKUs are a prefix of <see cref="Candidates"/>, and fixing only
/// reorders that prefix, so a depth-first search needs no copies and nothing to undo.
/// </summary>
internal sealed class SearchState : IDisposable
{
    public SearchState(
        CategoryProblem problem, SolveSettings settings, Effort effort, Action<SolveProgress>? onProgress)
    {
        Problem = problem;
        Settings = settings;
        Effort = effort;
        var skus = problem.Skus.AsSpan();
        Candidates = Buffers.Rent<Candidate>(skus.Length);
        Keep = new bool[skus.Length];
        Totals pinned = default, everything = default;
        var freeCount = 0;
        double totalUnits = 0, scale = 0, leastUnits = double.MaxValue, leastMargin = 0, greatestMargin = 0;
        for (var index = 0; index < skus.Length; index++)
        {
            ref readonly var sku = ref skus[index];
            var candidate = CandidateAt(index);
            totalUnits += sku.Units;
            scale += Math.Abs(candidate.Value) + candidate.Cost;
            if (sku.Listing == Listing.MustDelist)
            {
                continue;
            }

            Keep[index] = true;
            everything = everything.Plus(candidate);
            if (sku.Units > 0)
            {
                leastUnits = double.MinNative(leastUnits, sku.Units);
                leastMargin = double.MinNative(leastMargin, sku.UnitMargin);
                greatestMargin = double.MaxNative(greatestMargin, sku.UnitMargin);
            }

            if (sku.Listing == Listing.MustKeep)
            {
                pinned = pinned.Plus(candidate);
            }
            else
            {
                Candidates[freeCount++] = candidate;
            }
        }

        var substitutionRatio = problem.Parameters.SubstitutionRatio;
        Objective = new PaperObjective(1 - substitutionRatio, substitutionRatio * totalUnits);
        VolumeFloor = Tolerance.Floor(problem.Parameters.MinConservationRatio * totalUnits);
        Padding = RoundingError.OfSum(skus.Length);
        (Rows, var count) = RuleRows.Of(problem, effort.CancellationToken);
        Incumbent = new Incumbent(
            skus.Length, settings.RelativeGap, scale, scale > 0 ? 2 * (leastMargin * totalUnits - scale) : -1);

        // No list sells more than Q units, nor any unit at more than the greatest margin.
        var firstBound = greatestMargin * totalUnits * (1 + Padding);
        Certificate = new Certificate(problem, Incumbent, firstBound, onProgress);
        Root = new Node
        {
            FreeCount = freeCount,
            Kept = pinned,
            Window = new Window(Math.Max(VolumeFloor, leastUnits * (1 - Padding)), everything.Units * (1 + Padding)),
            Count = count,
            ReferenceMargin = everything.Margin,
            Bound = firstBound,
        };

        // Offered first, the longest list wins every tie.
        Consider(everything);
    }

    public CategoryProblem Problem { get; }

    public SolveSettings Settings { get; }

    public Tuning Tuning => Settings.Tuning;

    public Effort Effort { get; }

    public Incumbent Incumbent { get; }

    /// <summary>Those of the incumbent.</summary>
    public Totals BestTotals { get; private set; }

    public Certificate Certificate { get; }

    public OpenCores OpenCores { get; } = new();

    public RentedBuffers Buffers { get; } = new();

    public Candidate[] Candidates { get; }

    /// <summary>By SKU: the decision where the current node has fixed it, and scratch where it is free.</summary>
    public bool[] Keep { get; }

    /// <summary>The rules, apart from those that <see cref="Node.Count"/> holds.</summary>
    public LinearRow[] Rows { get; }

    /// <summary>Every list that sells something.</summary>
    public Node Root { get; }

    /// <summary>No rule or count can forbid adding or removing a SKU.</summary>
    public bool MayChangeAnySku => Rows.Length == 0 && Root.Count.Min <= 0 && Root.Count.Max >= Keep.Length;

    public PaperObjective Objective { get; }

    /// <summary>d*Q, less the tolerance.</summary>
    public double VolumeFloor { get; }

    /// <summary>
    /// The relative error of a sum of units. Each edge of a window gives way by it, so no list falls between.
    /// </summary>
    public double Padding { get; }

    public Span<Candidate> Free(in Node node) => Candidates.AsSpan(0, node.FreeCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Candidate CandidateAt(int index)
    {
        ref readonly var sku = ref Problem.Skus.ItemRef(index);
        return new Candidate(index, sku.Units, sku.Value, Problem.KeepingCostOf(sku));
    }

    /// <summary>Applies a reduction to the node's free SKUs, and returns how many it fixed.</summary>
    public int Fix<TRule>(ref Node node, TRule rule)
        where TRule : IFixingRule, allows ref struct
    {
        var free = Free(node);
        var kept = node.Kept;
        var keep = Keep;
        var stillFree = 0;
        for (var index = 0; index < free.Length; index++)
        {
            var sku = free[index];
            var decision = rule.Decide(sku);
            if (decision == Listing.Free)
            {
                free[index] = free[stillFree];
                free[stillFree++] = sku;
            }
            else if (decision == Listing.MustKeep)
            {
                keep[sku.Sku] = true;
                kept = kept.Plus(sku);
            }
            else
            {
                keep[sku.Sku] = false;
            }
        }

        node.Kept = kept;
        node.FreeCount = stillFree;
        Effort.Spend(free.Length);
        return free.Length - stillFree;
    }

    /// <summary>
    /// Completes the node's decisions with <paramref name="keep"/>, by SKU, and makes that list the incumbent if it is
    /// allowed and better. It is valued afresh, so a caller's rounding errors cannot reach the result.
    /// </summary>
    public Totals Offer(in Node node, ReadOnlySpan<bool> keep)
    {
        var list = node.Kept;
        var decisions = Keep;
        foreach (ref readonly var sku in Free(node))
        {
            decisions[sku.Sku] = keep[sku.Sku];
            if (keep[sku.Sku])
            {
                list = list.Plus(sku);
            }
        }

        Consider(list);
        return list;
    }

    /// <summary>Offers <see cref="Keep"/> as it stands, for all SKUs.</summary>
    public void OfferDecisions()
    {
        var list = default(Totals);
        for (var index = 0; index < Keep.Length; index++)
        {
            list = Keep[index] ? list.Plus(CandidateAt(index)) : list;
        }

        Consider(list);
    }

    /// <summary>Records that nothing earns more than this, apart from open cores and what has been pruned.</summary>
    public void BoundRemainder(double bound) => Certificate.BoundRemainder(Math.Max(bound, OpenCores.Bound));

    public Solution ToSolution()
    {
        Certificate.Abandon(OpenCores.Bound);
        if (Incumbent.Exists && Certificate.LeavesRoom)
        {
            Polishing.Apply(this, Certificate.FinalBound);
        }

        return Certificate.ToSolution(Effort.StatsFor(Problem));
    }

    public void Dispose() => Buffers.Dispose();

    private void Consider(in Totals list)
    {
        var objective = Objective.Of(list);
        if (objective > Incumbent.ToBeat
            && list.Units >= VolumeFloor
            && Root.Count.Contains(list.Count)
            && LinearRow.AllHold(Rows, Keep))
        {
            Incumbent.Replace(Keep, objective);
            BestTotals = list;
        }
    }
}
