namespace Assortment.Solver.Solving;

/// <summary>
/// When the search moves on from one technique to the next. The values affect speed and never exactness; tests shrink
/// them, so that categories small enough for brute force reach every technique.
/// </summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    /// <summary>A core this small is enumerated however wide its window is.</summary>
    public int SkusTooFewToSplit { get; init; } = 8;

    /// <summary>Among so few flips, finding twins costs more than it saves.</summary>
    public int FlipsTooFewForTwins { get; init; } = 10;

    public int EnumerationSteps { get; init; } = 10_000;

    /// <summary>On a core that goes on to the dynamic programme.</summary>
    public int FewBranchings { get; init; } = 4;

    /// <summary>On a core that the dynamic programme cannot take, since its count binds.</summary>
    public int ManyBranchings { get; init; } = 100;

    public int ParetoLists { get; init; } = 200_000;

    /// <summary>The SKUs in the first part of a core that CP-SAT searches for a good list.</summary>
    public int FirstPartSize { get; init; } = 24;

    /// <summary>Cuts slow the enumeration of flips down, and among so few rows it does better than they do.</summary>
    public int RowsTooFewForCuts { get; init; } = 3;

    /// <summary>What the waiting cores of the search over flips may hold, at about 35 bytes a number.</summary>
    public int OpenCoreNumbers { get; init; } = 2_000_000;

    /// <summary>The search over flips writes shares as plain rows from the start, up to this many terms.</summary>
    public int PlainShareTerms { get; init; } = 100_000;
}
