using Assortment.Cli.Display;
using Assortment.Cli.Results;
using Assortment.V1;

namespace Assortment.Cli.Ranges;

/// <summary>What the user must not overlook in a run's plans. Only conflicts are told category by category.</summary>
internal static class RangeFindings
{
    public static IReadOnlyList<Finding> Of(IReadOnlyList<ChainPlan> plans) =>
    [
        .. plans.SelectMany(plan => plan.Groups.SelectMany(group => Missing(plan, group))),
        .. Unproven([.. plans.SelectMany(plan => plan.Categories).Where(each => each.Status == SolveStatus.Feasible)]),
    ];

    private static IEnumerable<Finding> Missing(ChainPlan plan, GroupPlan group)
    {
        var setting = $"With {Figure.Count(plan.Count, "range")}"
            + (group.Group.Name == "" ? "" : $" for the group {Names.Quote(group.Group.Name)}");
        var categories = group.Categories;
        foreach (var category in categories.Where(each => each.Conflict is not null))
        {
            var (id, conflict) = (category.CategoryId, category.Conflict);
            var finding = Finding.Of(new Store(), new CategoryResult { CategoryId = id, Conflict = conflict }).Single();
            var stores = conflict.StoreIds.Count == 0 ? "" : $" Stores concerned: {Names.List(conflict.StoreIds)}.";
            yield return finding with { Text = $"{setting}: {finding.Text}{stores}" };
        }

        foreach (var alike in categories.Where(each => each.Status == SolveStatus.NotFound)
            .GroupBy(each => each.RanOutOfTime))
        {
            var place = $"{setting}, in {List(alike)}";
            yield return alike.Key
                ? Finding.Of(place, SolveStatus.NotFound).Single()
                : new(ExitCode.Infeasible, $"{place}: the search found no grouping of the stores that meets the "
                    + "requirements, though one may exist. Allow more ranges, or ease the requirements.");
        }
    }

    private static IEnumerable<Finding> Unproven(List<CategoryRanges> open)
    {
        if (open.FindAll(category => category.RanOutOfTime) is [_, ..] late)
        {
            yield return Finding.Unproven($"In {List(late)}", "better ranges may exist");
        }

        if (open.FindAll(category => !category.RanOutOfTime) is [_, ..] searched)
        {
            var ranges = searched.SelectMany(category => category.Ranges);
            yield return new(
                ExitCode.Success,
                "The grouping of the stores is the best that a search found, and is not proven in "
                + $"{Figure.Categories(searched.DistinctBy(category => category.CategoryId).Count())}."
                + (ranges.All(range => range.Status == SolveStatus.Optimal)
                    ? " Each range there is proven best for its stores."
                    : ""));
        }
    }

    private static string List(IEnumerable<CategoryRanges> categories) =>
        Names.List(categories.Select(category => category.CategoryId));
}
