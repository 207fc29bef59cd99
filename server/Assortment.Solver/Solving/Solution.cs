using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Solving;

/// <summary>The answer for one category.</summary>
public sealed record Solution
{
    public required SolveStatus Status { get; init; }

    public bool HasList => Status is SolveStatus.Optimal or SolveStatus.Feasible;

    /// <summary>One flag per SKU; empty without a list.</summary>
    public ImmutableArray<bool> Keep { get; init; } = [];

    /// <summary>Those of <see cref="Keep"/>; all zero without a list.</summary>
    public Metrics Metrics { get; init; }

    /// <summary>No allowed list earns more. Null when infeasible.</summary>
    public double? Bound { get; init; }

    /// <summary>Null without a list.</summary>
    public double? Gap { get; init; }

    public SolveStats Stats { get; init; }
}

public enum SolveStatus
{
    /// <summary>Proven, within the gap asked for.</summary>
    Optimal,

    /// <summary>Time ran out; the best list found.</summary>
    Feasible,

    /// <summary>Time ran out with no list and no proof.</summary>
    NotFound,

    /// <summary>Proven to have no allowed list.</summary>
    Infeasible,
}

/// <summary>The work that a solve took.</summary>
/// <param name="SolveTime">From its start to its end.</param>
/// <param name="SkusFixedByPresolve">The SKUs that CP-SAT or SCIP never had to decide.</param>
/// <param name="OrToolsSolves">Runs of GLOP, CP-SAT and SCIP.</param>
public readonly record struct SolveStats(TimeSpan SolveTime, int SkusFixedByPresolve, int OrToolsSolves);

/// <summary>Where a running solve stands. The objective never falls and the bound never rises.</summary>
public readonly record struct SolveProgress(double? Objective, double? Bound, double? Gap);
