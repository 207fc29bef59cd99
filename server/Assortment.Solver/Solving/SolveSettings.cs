namespace Assortment.Solver.Solving;

/// <summary>How to solve, and when to stop.</summary>
public sealed record SolveSettings
{
    public const double DefaultRelativeGap = 1e-6;

    public SolveMethod Method { get; init; }

    /// <summary>The <see cref="Gap"/>, in [0, 1], within which a list counts as optimal.</summary>
    public double RelativeGap { get; init; } = DefaultRelativeGap;

    /// <summary>When to settle for the best list so far. A solve that starts after it still gives a bound.</summary>
    public Deadline Deadline { get; init; }

    internal Tuning Tuning { get; init; } = Tuning.Default;
}

public enum SolveMethod
{
    /// <summary>Our own branch and bound, then CP-SAT on the cores that it leaves open.</summary>
    Auto,

    /// <summary>The same, with every core sent to CP-SAT.</summary>
    CpSat,

    /// <summary>The paper's linearisation, on SCIP.</summary>
    PaperMilp,
}
