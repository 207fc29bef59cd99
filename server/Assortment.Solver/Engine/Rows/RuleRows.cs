using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Rows;

/// <summary>Writes business rules as linear rows, with the tolerance built into their numbers.</summary>
internal static class RuleRows
{
    /// <summary>A limit on the count of all SKUs goes into the range, where the search needs no LP for it.</summary>
    public static (LinearRow[] Rows, CountRange Count) Of(CategoryProblem problem, CancellationToken cancellationToken)
    {
        if (problem.Rules.IsEmpty)
        {
            return ([], problem.KeptCount);
        }

        var (rows, count) = (new List<LinearRow>(), problem.KeptCount);
        foreach (var rule in problem.Rules)
        {
            switch (rule)
            {
                case DependencyRule dependency:
                    AddDependency(rows, dependency.Sku, dependency.RequiredSku);
                    break;
                case AllOrNoneRule { Skus: var skus }:
                    foreach (var sku in skus)
                    {
                        AddDependency(rows, sku, skus[0]);
                        AddDependency(rows, skus[0], sku);
                    }

                    break;
                case LimitRule limit:
                    foreach (var (_, skus) in limit.Groups(problem.Skus))
                    {
                        cancellationToken.ThrowIfCancellationRequested();
                        AddShares(rows, problem, limit, skus);
                        if (limit.Measure == Measure.SkuCount && skus.Length == problem.Skus.Length)
                        {
                            count = count.Intersect(CountsWithin(limit));
                        }
                        else
                        {
                            AddAmounts(rows, problem, limit, skus);
                        }
                    }

                    break;
            }
        }

        return ([.. rows], count);
    }

    private static void AddDependency(List<LinearRow> rows, int sku, int requiredSku)
    {
        if (sku != requiredSku)
        {
            rows.Add(new LinearRow([new Term(requiredSku, 1), new Term(sku, -1)], 0));
        }
    }

    private static CountRange CountsWithin(LimitRule limit) => new(
        int.CreateSaturating(Math.Ceiling(Tolerance.Floor(limit.Min ?? 0))),
        int.CreateSaturating(Math.Floor(Tolerance.Ceiling(limit.Max ?? int.MaxValue))));

    private static void AddAmounts(
        List<LinearRow> rows, CategoryProblem problem, LimitRule limit, ImmutableArray<int> skus)
    {
        var isCount = limit.Measure == Measure.SkuCount;
        if (limit.Min is { } min)
        {
            rows.Add(Row(skus, sku => limit.AmountOf(problem.Skus[sku]),
                isCount ? CountsWithin(limit).Min : Tolerance.Floor(min)));
        }

        if (limit.Max is { } max)
        {
            rows.Add(Row(skus, sku => -limit.AmountOf(problem.Skus[sku]),
                isCount ? -CountsWithin(limit).Max : -Tolerance.Ceiling(max)));
        }
    }

    // selected >= share * all, as sum of amount * ([is selected] - share) >= 0; and its mirror image for a maximum.
    private static void AddShares(
        List<LinearRow> rows, CategoryProblem problem, LimitRule limit, ImmutableArray<int> skus)
    {
        void Add(double sign, double share)
        {
            var selected = skus.ToHashSet();
            rows.Add(Row(
                Enumerable.Range(0, problem.Skus.Length),
                sku => sign * limit.AmountOf(problem.Skus[sku]) * ((selected.Contains(sku) ? 1 : 0) - share),
                0));
        }

        if (limit.MinShare is { } minShare)
        {
            Add(1, Tolerance.Floor(minShare));
        }

        if (limit.MaxShare is { } maxShare)
        {
            Add(-1, Tolerance.Ceiling(maxShare));
        }
    }

    private static LinearRow Row(IEnumerable<int> skus, Func<int, double> coefficientOf, double min) => new(
        [.. skus.Select(sku => new Term(sku, coefficientOf(sku))).Where(term => term.Coefficient != 0)], min);
}
