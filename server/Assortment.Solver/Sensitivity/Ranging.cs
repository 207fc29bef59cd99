using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Sensitivity;

/// <summary>One end of the range of one parameter.</summary>
internal readonly record struct RangeEnd(Parameter Parameter, bool IsUpper);

/// <summary>
/// How far one parameter may move while the list <paramref name="best"/> stays optimal. An end that time leaves
/// unproven stays at the furthest value that is proven.
/// </summary>
internal sealed class Ranging(CategoryProblem problem, Solution best, SolveContext context)
{
    public bool IsComplete { get; private set; } = true;

    /// <summary>Any end but the upper one of d, which is the list's own B.</summary>
    public ValueTask<double> FindAsync(RangeEnd end) => end switch
    {
        (Parameter.MinConservationRatio, _) => LowestFloorAsync(),
        (Parameter.KeepingCost, IsUpper: true) => HighestKeepingCostAsync(),
        _ => EndTowardsAsync(end.Parameter, end.IsUpper ? 1 : 0),
    };

    /// <summary>The highest B among the lists that earn more.</summary>
    private async ValueTask<double> LowestFloorAsync()
    {
        var proven = problem.Parameters.MinConservationRatio;
        var toBeat = best.Metrics.Objective + Gap.Noise(best.Metrics.Objective, Gap.ScaleOf(problem));
        double min = 0, open = 0;

        // Climbing alone could take every step of the staircase, and halving alone would never end.
        for (var halves = false; open < proven; halves = !halves)
        {
            var floor = halves ? (open + proven) / 2 : open;
            if (await ProveAsync(problem.With(Parameter.MinConservationRatio, floor)) is not { } rival)
            {
                return proven;
            }

            if (rival.Metrics.Objective > toBeat)
            {
                // A lower end of 0 would include d = 0, where a rival that sells nothing is allowed.
                min = Math.Max(VolumeFloor.Highest(rival.Metrics), NumericLimits.MinMagnitude);
                open = VolumeFloor.JustAbove(problem, rival.Metrics);
            }
            else
            {
                proven = floor;
            }
        }

        return Math.Min(min, proven);
    }

    /// <summary>Only a list that pays c for fewer SKUs can overtake this one as c rises.</summary>
    private async ValueTask<double> HighestKeepingCostAsync()
    {
        var current = problem.Parameters.KeepingCost;
        var line = new ProfitLine(problem, Parameter.KeepingCost, best.Keep);
        var fewer = (int)-line.Slope - 1;
        if (fewer < 0)
        {
            return double.PositiveInfinity;
        }

        ImmutableArray<int> payers =
            [.. Enumerable.Range(0, problem.Skus.Length).Where(index => problem.Skus[index].KeepingCost is null)];
        var rival = await ProveAsync(payers.Length == problem.Skus.Length
            ? problem with { KeptCount = problem.KeptCount.Intersect(new CountRange(0, fewer)) }
            : problem with { Rules = problem.Rules.Add(new LimitRule("", payers, Measure.SkuCount) { Max = fewer }) });
        if (rival is not { HasList: true })
        {
            return rival is null ? current : double.PositiveInfinity;
        }

        var rivalLine = new ProfitLine(problem, Parameter.KeepingCost, rival.Keep);
        return await EndTowardsAsync(Parameter.KeepingCost, line.Crossing(rivalLine, current, double.MaxValue));
    }

    /// <summary>Newton's method: while a list is better at the end, draw the end back to where the two cross.</summary>
    private async ValueTask<double> EndTowardsAsync(Parameter parameter, double end)
    {
        var current = problem.Parameters.ValueOf(parameter);
        var line = new ProfitLine(problem, parameter, best.Keep);
        while (end != current)
        {
            if (await ProveAsync(problem.With(parameter, end)) is not { } rival)
            {
                return current;
            }

            var rivalLine = new ProfitLine(problem, parameter, rival.Keep);
            var crossing = line.Crossing(rivalLine, current, end);
            if (!rivalLine.Beats(line, end) || crossing == end)
            {
                break;
            }

            end = crossing;
        }

        return end;
    }

    /// <summary>Null where time runs out.</summary>
    private async ValueTask<Solution?> ProveAsync(CategoryProblem variant)
    {
        var solution = context.IsOutOfTime ? null : await context.SolveAsync(variant);
        var isProven = solution is not null && Proof.IsFinal(solution.Status);
        IsComplete &= isProven;
        return isProven ? solution : null;
    }
}
