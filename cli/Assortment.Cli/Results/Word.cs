using Assortment.V1;

namespace Assortment.Cli.Results;

/// <summary>The words that stand in tables and CSV. Scripts match on them.</summary>
internal static class Word
{
    public static string Decision(bool keep) => keep ? "keep" : "delist";

    public static string Reason(Reason reason) => reason switch
    {
        V1.Reason.EarnsItsPlace => "earns_its_place",
        V1.Reason.SoldAtALoss => "sold_at_a_loss",
        V1.Reason.SubstitutesEarnMore => "substitutes_earn_more",
        _ => "too_slow",
    };

    public static string Status(SolveStatus status) => status switch
    {
        SolveStatus.Optimal => "optimal",
        SolveStatus.Feasible => "feasible",
        SolveStatus.Infeasible => "infeasible",
        _ => "not_found",
    };
}
