using System.ComponentModel.DataAnnotations;
using Assortment.Solver.Solving;

namespace Assortment.Server;

/// <summary>The configuration section <c>Assortment</c>.</summary>
public sealed record ServerSettings
{
    internal const string Section = "Assortment";

    private const double DayInSeconds = 86_400;

    /// <summary>How many long solves run at once, over all calls.</summary>
    [Range(1, 1024)]
    public int SolverThreads { get; init; } = Environment.ProcessorCount;

    /// <summary>For requests that name no method.</summary>
    [EnumDataType(typeof(SolveMethod))]
    public SolveMethod DefaultMethod { get; init; } = SolveMethod.Auto;

    [Range(1, int.MaxValue)]
    public int MaxMessageBytes { get; init; } = 64 << 20;

    /// <summary>In one chain.</summary>
    [Range(1, int.MaxValue)]
    public int MaxStores { get; init; } = 10_000;

    /// <summary>In one request, over all its stores.</summary>
    [Range(1, int.MaxValue)]
    public int MaxSkus { get; init; } = 1_000_000;

    /// <summary>In one request, over all its stores.</summary>
    [Range(1, int.MaxValue)]
    public int MaxCategories { get; init; } = 200_000;

    /// <summary>In one request, over all its stores.</summary>
    [Range(0, int.MaxValue)]
    public int MaxRules { get; init; } = 200_000;

    /// <summary>The terms of the linear rows that a request's rules expand to.</summary>
    [Range(0, int.MaxValue)]
    public int MaxRuleTerms { get; init; } = 20_000_000;

    [Range(1, int.MaxValue)]
    public int MaxSweepPoints { get; init; } = 1_000_000;

    /// <summary>Of one SKU, or in one selector.</summary>
    [Range(0, int.MaxValue)]
    public int MaxAttributes { get; init; } = 16;

    /// <summary>The characters of an id, a brand, a tag, or an attribute's name or value.</summary>
    [Range(1, int.MaxValue)]
    public int MaxIdLength { get; init; } = 256;

    [Range(0.001, DayInSeconds)]
    public double MaxTimeLimitSeconds { get; init; } = 3600;

    /// <summary>How many calls may be in the server at once, running or waiting.</summary>
    [Range(1, int.MaxValue)]
    public int MaxQueuedCalls { get; init; } = 1000;

    /// <summary>How many SKUs those calls may hold together.</summary>
    [Range(1, int.MaxValue)]
    public int MaxQueuedSkus { get; init; } = 5_000_000;

    /// <summary>
    /// The memory that all calls together may take, in millions of bytes. The default is four fifths of what .NET may
    /// use, which in a container is three quarters of its limit.
    /// </summary>
    [Range(1, int.MaxValue)]
    public int MemoryBudgetMegabytes { get; init; } = (int)(0.8e-6 * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    /// <summary>How long a stream waits for a client that has stopped reading.</summary>
    [Range(0.001, DayInSeconds)]
    public double MaxReaderStallSeconds { get; init; } = 600;

    /// <summary>How long running calls may go on once the server has been told to stop.</summary>
    [Range(0, DayInSeconds)]
    public double ShutdownGraceSeconds { get; init; } = 10;

    /// <summary>Whether a standalone server runs trial solves before it opens its ports.</summary>
    public bool WarmUp { get; init; } = true;

    /// <summary>Whether a fault is logged whole, with a message that may quote a caller's ids or figures.</summary>
    public bool LogStackTraces { get; init; }

    /// <summary>At shutdown: for cancelled calls to return, and again for clients to take their answers.</summary>
    internal TimeSpan WindDown { get; init; } = TimeSpan.FromSeconds(2);

    /// <summary>Names a setting in a refusal, so that whoever reads it knows what to change.</summary>
    internal static string Cite(string setting) => $"the server's setting {Section}:{setting}";

    /// <exception cref="ValidationException">A setting is out of its range.</exception>
    internal void Validate() => Validator.ValidateObject(this, new(this), validateAllProperties: true);
}
