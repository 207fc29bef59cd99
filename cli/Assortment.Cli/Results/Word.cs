using Assortment.V1;

namespace Assortment.Cli.Results;

/// <summary>The words that stand in tables and CSV. Scripts match on them.</summary>
internal static class Word
{
    public static string Decision(bool keep) => keep ? "keep" : "delist";

    public static string Status(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "optimal",
        SolveStatus.Feasible => "feasible",
        SolveStatus.Infeasible => "infeasible",
        _ => "not_found",
    };
}
