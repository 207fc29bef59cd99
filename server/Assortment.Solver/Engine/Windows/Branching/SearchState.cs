using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Engine.Windows.Nodes;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Windows.Branching;

/// <summary>
/// Sets up the parts of one solve, and holds them for the code that steers the search. A bound or a reduction is
/// handed only the parts that it uses.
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
        var candidates = Buffers.Rent<Candidate>(skus.Length);
        var keep = new bool[skus.Length];
        Totals pinned = default, everything = default;
        var freeCount = 0;
        double totalUnits = 0, scale = 0, leastUnits = double.MaxValue, leastMargin = 0, greatestMargin = 0;
        for (var index = 0; index < skus.Length; index++)
        {
            ref readonly var sku = ref skus[index];
            var candidate = Candidate.Of(problem, index);
            totalUnits += sku.Units;
            scale += Math.Abs(candidate.Value) + candidate.Cost;
            if (sku.Listing == Listing.MustDelist)
            {
                continue;
            }

            keep[index] = true;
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
                candidates[freeCount++] = candidate;
            }
        }

        Decisions = new Decisions(candidates, keep, effort);
        Constraints = Constraints.Of(problem, effort.CancellationToken);
        Groups = Constraints.Groups is { } groups ? new NodeGroups(groups, Decisions, effort) : null;
        Incumbent = new Incumbent(
            skus.Length, settings.RelativeGap, scale, scale > 0 ? 2 * (leastMargin * totalUnits - scale) : -1);
        var substitutionRatio = problem.Parameters.SubstitutionRatio;
        var objective = new PaperObjective(1 - substitutionRatio, substitutionRatio * totalUnits);
        var volumeFloor = Tolerance.Floor(problem.Parameters.MinConservationRatio * totalUnits);
        Judge = new Judge(Decisions, Incumbent, objective, volumeFloor, Constraints);

        // No list sells more than Q units, nor any unit at more than the greatest margin.
        var padding = Decisions.Padding;
        var firstBound = greatestMargin * totalUnits * (1 + padding);
        Certificate = new Certificate(problem, Incumbent, firstBound, onProgress);
        Root = new Node
        {
            FreeCount = freeCount,
            Kept = pinned,
            Window = new Window(Math.Max(volumeFloor, leastUnits * (1 - padding)), everything.Units * (1 + padding)),
            Count = Constraints.Count,
            ReferenceMargin = everything.Margin,
            Bound = firstBound,
        };

        // Offered first, the longest list wins every tie.
        Judge.Consider(keep, everything);
    }

    public CategoryProblem Problem { get; }

    public SolveSettings Settings { get; }

    public Effort Effort { get; }

    public RentedBuffers Buffers { get; } = new();

    public Decisions Decisions { get; }

    public Constraints Constraints { get; }

    /// <summary>Null where no rule limits the count in a group.</summary>
    public NodeGroups? Groups { get; }

    public Incumbent Incumbent { get; }

    public Judge Judge { get; }

    public Certificate Certificate { get; }

    public OpenCores OpenCores { get; } = new();

    /// <summary>Every list that sells something.</summary>
    public Node Root { get; }

    /// <summary>Records that nothing earns more than this, apart from open cores and what has been pruned.</summary>
    public void BoundRemainder(double bound) => Certificate.BoundRemainder(Math.Max(bound, OpenCores.Bound));

    public Solution ToSolution()
    {
        Certificate.Abandon(OpenCores.Bound);
        if (Incumbent.Exists && Certificate.LeavesRoom)
        {
            Polishing.Apply(Problem, Constraints, Judge, Certificate.FinalBound);
        }

        return Certificate.ToSolution(Effort.StatsFor(Problem));
    }

    public void Dispose() => Buffers.Dispose();
}
