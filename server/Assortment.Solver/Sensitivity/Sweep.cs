using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Sensitivity;

/// <summary>The answer at point <paramref name="Index"/> of a grid of <paramref name="Total"/>.</summary>
public sealed record SweepPoint(int Index, int Total, StoreSolution Solution);

/// <summary>
/// Solves a store on the full grid of the axes, the last varying fastest. A swept value replaces every category's;
/// a SKU's own keeping cost stays.
/// </summary>
public sealed record Sweep(StoreProblem Store, ImmutableArray<Axis> Axes)
{
    // Most points need no solve, so it takes several to keep a thread busy.
    private const int PointsAheadPerThread = 4;

    /// <summary>The first point to give.</summary>
    public int StartIndex { get; init; }

    /// <summary>For each point, from when its solves start. The settings' deadline holds for the whole sweep.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.MaxValue;

    /// <summary><paramref name="parameters"/> with the swept values of one point.</summary>
    public Parameters ParametersAt(int index, Parameters parameters) => SweepGrid.ParametersAt(Axes, index, parameters);

    /// <summary>Gives the points in grid order, working a bounded way ahead of the reader.</summary>
    public async IAsyncEnumerable<SweepPoint> RunAsync(
        SolveSettings settings,
        ISolveRunner runner,
        int parallelism,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        using var paced = new PacedRunner(runner, parallelism);
        var window = new SweepWindow(this, settings, paced);
        var points = Concurrently.InOrderAsync(
            window.Total - StartIndex,
            lookAhead: PointsAheadPerThread * parallelism,
            (offset, token) => window.AdvanceTo(StartIndex + offset, token),
            cancellationToken);
        try
        {
            var index = StartIndex;
            await foreach (var solution in points)
            {
                yield return new SweepPoint(index++, window.Total, solution);
            }
        }
        finally
        {
            await window.WhenIdleAsync();
        }
    }
}
