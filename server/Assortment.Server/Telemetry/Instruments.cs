using System.Diagnostics;
using System.Diagnostics.Metrics;
using Assortment.Solver.Solving;
using Grpc.Core;

namespace Assortment.Server.Telemetry;

/// <summary>
/// What the server measures: counts, times and names from fixed sets, never a caller's ids or figures. While nothing
/// listens, each method costs one test.
/// </summary>
internal static class Instruments
{
    public const string Name = "Assortment.Server";

    private static readonly double[] Buckets =
        [1e-5, 1e-4, 3e-4, 1e-3, 3e-3, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 1000];

    private static readonly ActivitySource Spans = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly Counter<long> Solves =
        Meter.CreateCounter<long>("assortment.solves", "{solve}", "Solves of a category.");

    private static readonly Histogram<double> SolveTime =
        Seconds("assortment.solve.duration", "The solver's time for a category.");

    private static readonly Histogram<double> QueueTime =
        Seconds("assortment.queue.duration", "The wait for a solver thread.");

    private static readonly Histogram<double> CallTime =
        Seconds("assortment.call.duration", "From a call's headers to its status.");

    /// <summary>Set while the process makes calls of its own, before it takes any others.</summary>
    public static bool IsMuted { get; set; }

    /// <summary>For a solve on a solver thread. The others are too many and too brief for a span each.</summary>
    public static Activity? StartSolve(int skuCount, int ruleCount) =>
        Spans.StartActivity("solve")?.SetTag("assortment.skus", skuCount).SetTag("assortment.rules", ruleCount);

    public static void Solved(SolveMethod method, Solution solution, Activity? span = null)
    {
        if ((Solves.Enabled || span is not null) && !IsMuted)
        {
            var status = solution.Status switch
            {
                SolveStatus.Optimal => "optimal",
                SolveStatus.Feasible => "feasible",
                SolveStatus.Infeasible => "infeasible",
                _ => "not_found",
            };
            SolveTime.Record(solution.Stats.SolveTime.TotalSeconds, CountSolve(method, status, span));
        }
    }

    public static void SolveBrokeOff(SolveMethod method, Exception failure, Activity? span) =>
        CountSolve(method, failure is OperationCanceledException ? "cancelled" : "failed", span);

    public static void Waited(TimeSpan time, string lane)
    {
        if (QueueTime.Enabled && !IsMuted)
        {
            QueueTime.Record(time.TotalSeconds, new TagList { { "assortment.lane", lane.ToLowerInvariant() } });
        }
    }

    public static void CallEnded(string method, StatusCode status, TimeSpan time)
    {
        var span = Activity.Current is { Recorded: true } current ? current : null;
        if ((CallTime.Enabled || span is not null) && !IsMuted)
        {
            TagList tags = new() { { "rpc.method", method }, { "rpc.grpc.status_code", (int)status } };
            CallTime.Record(time.TotalSeconds, tags);
            Tag(span, tags);
            if (status is StatusCode.Unknown or StatusCode.Internal)
            {
                span?.SetStatus(ActivityStatusCode.Error);
            }
        }
    }

    private static TagList CountSolve(SolveMethod method, string status, Activity? span)
    {
        var name = method switch
        {
            SolveMethod.CpSat => "cp_sat",
            SolveMethod.PaperMilp => "paper_milp",
            _ => "auto",
        };
        TagList tags = new() { { "assortment.method", name }, { "assortment.status", status } };
        Solves.Add(1, tags);
        Tag(span, tags);
        return tags;
    }

    private static void Tag(Activity? span, in TagList tags)
    {
        for (var index = 0; span is not null && index < tags.Count; index++)
        {
            span.SetTag(tags[index].Key, tags[index].Value);
        }
    }

    private static Histogram<double> Seconds(string name, string description) =>
        Meter.CreateHistogram<double>(name, "s", description, null, new() { HistogramBucketBoundaries = Buckets });
}
