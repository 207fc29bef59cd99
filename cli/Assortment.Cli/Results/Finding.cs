using Assortment.Cli.Display;
using Assortment.V1;
using Google.Protobuf.Collections;

namespace Assortment.Cli.Results;

/// <summary>Something in a result that the user must not overlook, and what it does to the exit code.</summary>
internal sealed record Finding(ExitCode Code, string Text)
{
    private const string MoreTime = "Raise --time-limit.";

    public static IEnumerable<Finding> Of(Store store, SolveResponse response) =>
        response.Summary.Conflict is { MaxSkus: true } conflict ? [Of(Places.Of(store), conflict)]
        : store.HasMaxSkus ? UnderCap(store, response)
        : response.Categories.SelectMany(result => Of(store, result));

    public static IEnumerable<Finding> Of(Store store, CategoryResult result) => result switch
    {
        { Conflict: { } conflict } => [Of(Places.Of(store, result.CategoryId), conflict)],
        { Status: SolveStatus.Feasible, HasGap: true } =>
            [Unproven(Places.Of(store, result.CategoryId), $"the gap is {Figure.Gap(result.Gap)}")],
        _ => Of(Places.Of(store, result.CategoryId), result.Status),
    };

    /// <remarks><c>where</c>: such as " at some points"; empty where the status is of the whole place.</remarks>
    public static IEnumerable<Finding> Of(string place, SolveStatus status, string where = "") => status switch
    {
        SolveStatus.Optimal => [],
        SolveStatus.Feasible => [Unproven(place + where, "a better list may exist")],
        SolveStatus.Infeasible => [new(ExitCode.Infeasible, $"{place}{where}: no list meets the requirements.")],
        _ => [new(ExitCode.NoListInTime, $"{place}{where}: time ran out before a list was found. {MoreTime}")],
    };

    public static ExitCode CodeOf(IEnumerable<Finding> findings) =>
        findings.Aggregate(ExitCode.Success, (code, finding) => code.And(finding.Code));

    public static Finding Unproven(string place, string meaning) =>
        new(ExitCode.Success, $"{place}: time ran out before the proof; {meaning}. {MoreTime}");

    // Under a cap no list is proven until the whole split is, so time runs out for the store and not for a category.
    private static IEnumerable<Finding> UnderCap(Store store, SolveResponse response)
    {
        var byStatus = response.Categories.ToLookup(result => result.Status);
        var withoutList = byStatus[SolveStatus.NotFound].Select(result => result.CategoryId).ToList();
        IEnumerable<Finding> ofTime =
            withoutList.Count > 0 ? Of(Places.Of(store), SolveStatus.NotFound, $", in {Names.List(withoutList)}")
            : byStatus.Contains(SolveStatus.Feasible) ? [Unproven(Places.Of(store), GapOf(response.Summary))]
            : [];
        return [.. byStatus[SolveStatus.Infeasible].SelectMany(result => Of(store, result)), .. ofTime];
    }

    private static string GapOf(StoreSummary summary) =>
        summary is { HasBound: true, Metrics.Objective: var profit and not 0 } && summary.Bound > profit
            ? $"the store's gap is {Figure.Gap((summary.Bound - profit) / Math.Abs(profit))}"
            : "a better split of the cap may exist";

    private static Finding Of(string place, Conflict conflict)
    {
        string?[] parties =
        [
            conflict.RuleIds.Count == 0 ? null : Named("rule", conflict.RuleIds),
            conflict.SkuIds.Count == 0 ? null : $"the listing of {Named("SKU", conflict.SkuIds)}",
            conflict.MinConservationRatio ? "--min-conservation-ratio" : null,
            conflict.MaxSkus ? "--max-skus" : null,
        ];
        return new(
            ExitCode.Infeasible,
            $"{place} is infeasible: {conflict.Description.TrimEnd('.')}. "
            + $"In conflict: {string.Join("; ", parties.OfType<string>())}.");
    }

    private static string Named(string noun, RepeatedField<string> ids) =>
        $"{noun}{(ids.Count == 1 ? "" : "s")} {Names.List(ids)}";
}
