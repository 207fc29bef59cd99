using Assortment.Solver.Solving;

namespace Assortment.Solver.Sensitivity;

/// <summary>The optimum in d is a step function: a list stays optimal until d passes its B.</summary>
internal static class Staircase
{
    public static async IAsyncEnumerable<Stretch> ClimbAsync(StretchSearch search)
    {
        var (from, max) = search.Request.Range;
        var scale = Gap.ScaleOf(search.Problem);
        var step = await search.SolveAtAsync(from);
        var status = step.Status;
        for (var floor = from; floor < max && step.HasList && !VolumeFloor.Allows(step.Metrics, max);)
        {
            floor = VolumeFloor.JustAbove(search.Problem, step.Metrics);

            // Once time runs out, the list for the highest d serves for all the rest, unproven.
            var skips = floor < max && (status != SolveStatus.Optimal || search.Context.IsOutOfTime);
            floor = skips ? max : Math.Min(floor, max);
            var next = await search.SolveAtAsync(floor);
            var objective = step.Metrics.Objective;
            var ties = next.HasList && next.Metrics.Objective >= objective - Gap.Noise(objective, scale);
            if (!ties)
            {
                var to = Math.Max(from, VolumeFloor.Highest(step.Metrics));
                yield return search.Stretch(from, to, status, step.Keep);
                from = to;
                status = !skips ? next.Status : next.HasList ? SolveStatus.Feasible : SolveStatus.NotFound;
            }

            step = next;
        }

        yield return search.Stretch(from, max, status, step.Keep);
    }
}
