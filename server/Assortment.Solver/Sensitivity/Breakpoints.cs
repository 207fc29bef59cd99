using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Sensitivity;

/// <summary>
/// A part of the range with one answer. In c and s, both neighbours are optimal at the end they share. In d, that end
/// belongs to the lower stretch.
/// </summary>
/// <param name="Category">The category's position in the store.</param>
/// <param name="Range">A single value only if the whole range is, or where d starts at a list's B.</param>
/// <param name="Status">Optimal and Infeasible are proven for the whole stretch.</param>
/// <param name="Keep">One flag per SKU; empty without a list.</param>
/// <param name="Metrics">Those of the list at the start of the stretch.</param>
public sealed record Stretch(
    int Category, Interval Range, SolveStatus Status, ImmutableArray<bool> Keep, Metrics Metrics)
{
    public bool HasList => Status is SolveStatus.Optimal or SolveStatus.Feasible;
}

/// <summary>Finds every value in a finite range of one parameter at which a category's best list changes.</summary>
public sealed record Breakpoints(StoreProblem Store, Parameter Parameter, Interval Range)
{
    /// <summary>For each solve. The settings' deadline holds for the whole search.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.MaxValue;

    /// <summary>
    /// Gives the stretches category by category, in rising order, tiling the range. Solves with no gap, whatever the
    /// settings say.
    /// </summary>
    public IAsyncEnumerable<Stretch> FindAsync(
        SolveSettings settings, ISolveRunner runner, int parallelism, CancellationToken cancellationToken = default) =>
        Concurrently.ConcatAsync(
            Store.Categories.Length,
            parallelism,
            (category, token) =>
            {
                var search = new StretchSearch(this, category, new SolveContext(runner, settings, token).Exact);
                return Parameter == Parameter.MinConservationRatio
                    ? Staircase.ClimbAsync(search)
                    : JoinAsync(Envelope.TraceAsync(search));
            },
            cancellationToken);

    private static async IAsyncEnumerable<Stretch> JoinAsync(IAsyncEnumerable<Stretch> pieces)
    {
        Stretch? open = null;
        await foreach (var piece in pieces)
        {
            if (open?.Status == piece.Status && open.Keep.AsSpan().SequenceEqual(piece.Keep.AsSpan()))
            {
                open = open with { Range = open.Range with { Max = piece.Range.Max } };
                continue;
            }

            if (open is not null)
            {
                yield return open;
            }

            open = piece;
        }

        yield return open!;
    }
}

/// <summary>The search for the stretches of one category.</summary>
internal sealed record StretchSearch(Breakpoints Request, int Category, SolveContext Context)
{
    public CategoryProblem Problem => Request.Store.Categories[Category];

    public ValueTask<Solution> SolveAtAsync(double value) =>
        Context.Within(Request.TimeLimit).SolveAsync(Problem.With(Request.Parameter, value));

    public Stretch Stretch(double from, double to, SolveStatus status, ImmutableArray<bool> keep)
    {
        var stretch = new Stretch(Category, new Interval(from, to), status, keep, Metrics: default);
        return stretch.HasList
            ? stretch with { Metrics = Evaluator.Evaluate(Problem.With(Request.Parameter, from), keep.AsSpan()) }
            : stretch;
    }
}
