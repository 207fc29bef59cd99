using Assortment.Cli.Display;
using Assortment.Cli.Report.Study;
using Assortment.V1;

namespace Assortment.Cli.Report.Sections;

/// <summary>What the reader must know about a result that is not a proven list; null for one that is.</summary>
internal static class Remark
{
    public static string? Of(CategoryResult result) => result.Status switch
    {
        SolveStatus.Optimal => null,
        SolveStatus.Feasible => "not proven best",
        SolveStatus.Infeasible => "no list allowed",
        _ => "no list in time",
    };

    public static string? Of(StoreStudy store) =>
        store.Metrics is not null && store.Categories.Count(each => !each.Result.HasList) is > 0 and var missing
            ? $"without {Figure.Categories(missing)}"
            : store.Categories.Select(each => Of(each.Result)).FirstOrDefault(remark => remark is not null);

    /// <remarks>Under a cap, a category's bound says nothing of longer lists.</remarks>
    public static string? InFull(CategoryResult result, bool isCapped) => result switch
    {
        { Status: SolveStatus.Optimal } => null,
        { Conflict: { } conflict } => $"No list meets the requirements. {conflict.Description}",
        { HasList: true, HasBound: true } when !isCapped => "Time ran out before this list was proven best. "
            + $"A better one could earn up to {Print.Amount(result.Bound - result.Metrics.Objective)} more.",
        { HasList: true } => "Time ran out before this list was proven best.",
        _ => "Time ran out before a list was found.",
    };

    public static Html? Tag(string? remark) => Html.When(remark is not null, $""" <em class="tag">{remark}</em>""");

    public static Html? Notice(string? text) => Html.When(text is not null, $"""<p class="notice">{text}</p>""");
}
