using Assortment.Solver.Solving;

namespace Assortment.Solver.Sensitivity;

/// <summary>
/// The optimum in c or s is the upper envelope of all lists' lines. Cross the lines of two optimal lists and solve
/// there: either a third list beats both, or that is a breakpoint (the method of Eisner and Severance).
/// </summary>
internal static class Envelope
{
    /// <summary>Gives pieces in rising order. Neighbours may have the same list.</summary>
    public static async IAsyncEnumerable<Stretch> TraceAsync(StretchSearch search)
    {
        var (min, max) = search.Request.Range;
        var first = await search.SolveAtAsync(min);
        var last = min == max || first.Status == SolveStatus.Infeasible ? first : await search.SolveAtAsync(max);
        if (min == max || !(first.HasList || last.HasList))
        {
            // Neither c nor s decides which lists are allowed.
            yield return search.Stretch(min, max, last.Status, last.Keep);
            yield break;
        }

        var left = Probe.Of(search, min, first, fallback: last);
        var ahead = new Stack<Probe>([Probe.Of(search, max, last, fallback: first)]);
        while (ahead.TryPeek(out var right))
        {
            if (!right.Line.Beats(left.Line, right.Value))
            {
                right = right with { Line = left.Line };
            }
            else if (left.Line.Beats(right.Line, left.Value))
            {
                var middle = await ProbeCrossingAsync(search, left, right);
                if (middle.Line != left.Line)
                {
                    ahead.Push(middle);
                    continue;
                }

                if (middle.Value > left.Value)
                {
                    yield return Piece(search, left, middle);
                }

                left = middle;
            }

            if (right.Value > left.Value)
            {
                yield return Piece(search, left, right);
            }

            left = right;
            ahead.Pop();
        }
    }

    /// <summary>The probe has the left line unless a new list beats both.</summary>
    private static async ValueTask<Probe> ProbeCrossingAsync(StretchSearch search, Probe left, Probe right)
    {
        var value = left.Line.Crossing(right.Line, left.Value, right.Value);
        if (search.Context.IsOutOfTime || !(left.IsProven || right.IsProven))
        {
            return new Probe(value, left.Line, IsProven: false);
        }

        var solution = await search.SolveAtAsync(value);
        var line = solution.HasList ? new ProfitLine(search.Problem, search.Request.Parameter, solution.Keep) : null;
        var isNew = line is not null && line.Beats(left.Line, value) && line.Beats(right.Line, value);
        return new Probe(value, isNew ? line! : left.Line, solution.Status == SolveStatus.Optimal);
    }

    /// <summary>The list of <paramref name="to"/>, which no known list beats at either end.</summary>
    private static Stretch Piece(StretchSearch search, Probe from, Probe to) => search.Stretch(
        from.Value, to.Value, from.IsProven && to.IsProven ? SolveStatus.Optimal : SolveStatus.Feasible, to.Line.Keep);

    /// <summary>The best list known at one value.</summary>
    private sealed record Probe(double Value, ProfitLine Line, bool IsProven)
    {
        public static Probe Of(StretchSearch search, double value, Solution solution, Solution fallback) => new(
            value,
            new ProfitLine(search.Problem, search.Request.Parameter, (solution.HasList ? solution : fallback).Keep),
            solution.Status == SolveStatus.Optimal);
    }
}
