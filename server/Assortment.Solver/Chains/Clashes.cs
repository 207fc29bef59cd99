using System.Collections.Immutable;
using Assortment.Solver.Requirements;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>
/// The sets of stores that are proven to have no range in common. Only the rules that hold for any part of a group
/// count here, so no allowed group holds such a set. If the stores cannot be parted that way, no grouping is allowed.
/// </summary>
internal sealed class Clashes(GroupSolver solver)
{
    // A parting takes a term for each range and each store of each clash. This many take some tens of megabytes.
    private const int MaxTerms = 100_000;

    private readonly List<ImmutableArray<int>> known = [];

    /// <summary>The chain, with only the rules that hold for any part.</summary>
    public ChainCategory Relaxed { get; } = solver.Category with { Rules = RangeRules.ForAnyPart(solver.Category) };

    /// <summary>The most ranges that are proven to be too few.</summary>
    public int TooFewRanges { get; private set; }

    /// <summary>Asks only whether these stores have a range in common.</summary>
    public ValueTask<Solution> CheckAsync(IEnumerable<int> stores, SolveContext context) =>
        solver.SolveAsync(new RangeProblem(Relaxed, [.. stores.Order()]).Simplest, context.Loose);

    /// <summary>Notes a small clash in each group that has one. False if none has.</summary>
    public async ValueTask<bool> TryLearnAsync(IEnumerable<List<int>> groups, SolveContext context)
    {
        var countBefore = known.Count;
        foreach (var group in groups)
        {
            if ((await CheckAsync(group, context)).Status == SolveStatus.Infeasible)
            {
                var (clash, _) = await DeletionFilter.ShrinkAsync(
                    group, rest => new RangeProblem(Relaxed, [.. rest.Order()]).Simplest, context.Loose);
                known.Add([.. clash.Order()]);
            }
        }

        return known.Count > countBefore;
    }

    /// <summary>Groups the stores of the known clashes so that no group holds one. Null if it finds no way.</summary>
    public async ValueTask<List<List<int>>?> PartAsync(int maxRanges, SolveContext context)
    {
        if (known.Sum(clash => (long)clash.Length) * maxRanges > MaxTerms)
        {
            return null;
        }

        var parting = new Parting(known, maxRanges);
        var solution = await solver.SolveAsync(parting.Problem, context);
        if (solution.Status == SolveStatus.Infeasible)
        {
            TooFewRanges = Math.Max(TooFewRanges, maxRanges);
        }

        return solution.HasList ? parting.GroupsOf(solution) : null;
    }

    /// <summary>A few of the clashes, for which <see cref="TooFewRanges"/> are still too few.</summary>
    public async ValueTask<List<ImmutableArray<int>>> ImpasseAsync(SolveContext context)
    {
        var (needed, _) = await DeletionFilter.ShrinkAsync(
            [.. known.OrderBy(clash => clash.Length)],
            (IEnumerable<ImmutableArray<int>> rest) => new Parting([.. rest], TooFewRanges).Problem,
            context.Exploring);
        return [.. needed.OrderBy(clash => (clash[^1], clash[0]))];
    }
}
