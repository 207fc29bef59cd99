using Assortment.Solver.Engine.Flips.Branching;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Flips.Lists;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Engine.Flips;

/// <summary>
/// The search over flips, for loyalty and for a range that several stores follow. Both objectives are a linear part,
/// a ratio R/V for each store, and a product (Q_g - V_g)*R_g for each group in each store. One cannot branch on a
/// window for each of those, so this branch and bound bounds them all by the flips of a good list.
/// </summary>
internal static class FlipSearch
{
    // Setting up more than this many SKUs of stores takes about a millisecond.
    private const int MaxQuickSkus = 1500;

    public static bool CouldBeQuick(CategoryProblem problem) =>
        problem.Skus.Length + problem.Followers.Sum(follower => follower.Positions.Length) <= MaxQuickSkus
        && problem.Followers.All(follower => Effort.CouldBeQuick(follower.Problem));

    /// <param name="problem">What to solve.</param>
    /// <param name="settings">How.</param>
    /// <param name="effort">Until when.</param>
    /// <param name="findFirstList">Another method, whose list need not be allowed.</param>
    /// <param name="onProgress">Hears of each better list and bound.</param>
    public static Solution Solve(
        CategoryProblem problem,
        SolveSettings settings,
        Effort effort,
        Func<bool[]?>? findFirstList,
        Action<SolveProgress>? onProgress)
    {
        var flips = new FlipProblem(problem, settings.Tuning, effort.CancellationToken);
        var firstBound = flips.Margin.Greatest * (1 + RoundingError.OfSum(flips.Root.Size()));
        var belowEveryList = flips.Scale > 0 ? 2 * (flips.Margin.Least - flips.Scale) : -1;
        var incumbent = new Incumbent(problem.Skus.Length, settings.RelativeGap, flips.Scale, belowEveryList);
        var certificate = new Certificate(problem, incumbent, firstBound, onProgress);
        var referee = new Referee(flips, incumbent, certificate);
        var root = Node.Root(flips.Root, firstBound);
        if (Propagation.TryApply(root.Core.Rows, root.Decisions))
        {
            // Offered first, the longest list wins every tie.
            referee.Offer(Array.ConvertAll(root.Decisions, decision => decision != Listing.MustDelist));
            certificate.ReportProgress();
            if (findFirstList?.Invoke() is { } firstList)
            {
                referee.Offer(firstList);
            }

            new BranchAndBound(flips, settings, referee, certificate, effort).Run(root);
        }

        // A list can be within the gap and still hold a plain mistake, such as an unsold SKU that costs very little.
        if (incumbent.Exists && certificate.LeavesRoom)
        {
            var list = new WorkingList(CoreColumns.Of(flips.Root), [.. incumbent.Keep]);
            list.Improve((_, gain) => -gain);
            referee.Offer(list.Keep);
        }

        return certificate.ToSolution(effort.StatsFor(problem));
    }
}
