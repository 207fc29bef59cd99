using Assortment.Cli.Results;
using Assortment.V1;

namespace Assortment.Cli.Report.Study;

/// <summary>The paper's three experiments on one store.</summary>
/// <param name="Categories">The results of the categories that take part: those with a list.</param>
/// <param name="Scenarios">By rising d.</param>
internal sealed record Sensitivity(IReadOnlyList<CategoryResult> Categories, IReadOnlyList<Scenario> Scenarios)
{
    public Scenario Stated => Scenarios.Single(scenario => scenario.IsStated);

    public bool IsProven => Scenarios
        .SelectMany(scenario => scenario.ByCost.Concat(scenario.BySubstitution).Append(scenario.Base))
        .All(trial => trial.Status is SolveStatus.Optimal or SolveStatus.Infeasible);

    /// <summary>The value that all the categories share; null where they differ.</summary>
    public static double? Shared(IEnumerable<CategoryResult> results, Func<Parameters, double> parameter) =>
        results.Select(result => parameter(result.Parameters)).Distinct().ToList() is [var only] ? only : null;
}

/// <summary>The store at one value of d.</summary>
/// <param name="Floor">That value; null where the categories each have their own.</param>
/// <param name="IsStated">Whether the report's lists are for this d.</param>
/// <param name="Base">At the stated s and c.</param>
/// <param name="ByCost">By rising c.</param>
/// <param name="BySubstitution">By rising s.</param>
internal sealed record Scenario(
    double? Floor, bool IsStated, Trial Base, IReadOnlyList<Trial> ByCost, IReadOnlyList<Trial> BySubstitution);

/// <summary>The optimum at one set of parameters. Metrics are null where a list is missing.</summary>
internal sealed record Trial(
    Parameters Parameters, SolveStatus Status, Metrics? Total, IReadOnlyList<Metrics?> Categories)
{
    public static Trial Of(SweepResponse point) => new(
        point.Parameters,
        point.Summary.Status,
        point.Summary.WholeMetrics,
        [.. point.Categories.Select(category => category.Metrics)]);
}
