using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Rows;

/// <summary>Writes business rules as linear rows, with the tolerance built into their numbers.</summary>
internal sealed class RuleRows
{
    private readonly ImmutableArray<Sku> skus;
    private readonly List<LinearRow> rows = [];
    private readonly Dictionary<Measure, SharedTotal> totals = [];
    private CountRange count;

    private RuleRows(CategoryProblem problem)
    {
        skus = problem.Skus;
        count = problem.KeptCount;
    }

    /// <summary>A limit on the count of all SKUs goes into the range, where the search needs no LP for it.</summary>
    public static (LinearRow[] Rows, CountRange Count) Of(CategoryProblem problem, CancellationToken cancellationToken)
    {
        if (problem.Rules.IsEmpty)
        {
            return ([], problem.KeptCount);
        }

        var writer = new RuleRows(problem);
        foreach (var rule in problem.Rules)
        {
            cancellationToken.ThrowIfCancellationRequested();
            writer.Add(rule);
        }

        return ([.. writer.rows], writer.count);
    }

    /// <summary>The whole numbers between the limit's minimum and maximum.</summary>
    public static CountRange CountsWithin(LimitRule limit) => new(
        int.CreateSaturating(Math.Ceiling(Tolerance.Floor(limit.Min ?? 0))),
        int.CreateSaturating(Math.Floor(Tolerance.Ceiling(limit.Max ?? int.MaxValue))));

    private void Add(Rule rule)
    {
        switch (rule)
        {
            case DependencyRule dependency:
                AddDependency(dependency.Sku, dependency.RequiredSku);
                break;
            case AllOrNoneRule { Skus: var members }:
                foreach (var sku in members)
                {
                    AddDependency(sku, members[0]);
                    AddDependency(members[0], sku);
                }

                break;
            case LimitRule limit when (limit.Min ?? limit.Max ?? limit.MinShare ?? limit.MaxShare) is not null:
                foreach (var (_, members) in limit.Groups(skus))
                {
                    AddShares(limit, members);
                    AddAmounts(limit, members);
                }

                break;
        }
    }

    private void AddDependency(int sku, int requiredSku)
    {
        if (sku != requiredSku)
        {
            rows.Add(new LinearRow([new Term(requiredSku, 1), new Term(sku, -1)], 0));
        }
    }

    private void AddAmounts(LimitRule limit, ImmutableArray<int> members)
    {
        var isCount = limit.Measure == Measure.SkuCount;
        if (isCount && members.Length == skus.Length)
        {
            count = count.Intersect(CountsWithin(limit));
            return;
        }

        if (limit.Min is { } min)
        {
            rows.Add(new LinearRow(
                TermsOf(limit, members, sign: 1), isCount ? CountsWithin(limit).Min : Tolerance.Floor(min)));
        }

        if (limit.Max is { } max)
        {
            rows.Add(new LinearRow(
                TermsOf(limit, members, sign: -1), isCount ? -CountsWithin(limit).Max : -Tolerance.Ceiling(max)));
        }
    }

    private void AddShares(LimitRule limit, ImmutableArray<int> members)
    {
        if (limit.MinShare is { } minShare)
        {
            AddShare(limit, members, sign: 1, Tolerance.Floor(minShare));
        }

        if (limit.MaxShare is { } maxShare)
        {
            AddShare(limit, members, sign: -1, Tolerance.Ceiling(maxShare));
        }
    }

    // selected - share * total >= 0, or its mirror image for a maximum.
    private void AddShare(LimitRule limit, ImmutableArray<int> members, int sign, double share)
    {
        if (!totals.TryGetValue(limit.Measure, out var total))
        {
            total = new SharedTotal(TermsOf(limit, [.. Enumerable.Range(0, skus.Length)], sign: 1));
            totals[limit.Measure] = total;
        }

        rows.Add(new LinearRow(TermsOf(limit, members, sign), 0) { Total = total, TotalCoefficient = -sign * share });
    }

    private Term[] TermsOf(LimitRule limit, ImmutableArray<int> members, int sign)
    {
        var terms = new Term[members.Length];
        var length = 0;
        foreach (var sku in members)
        {
            terms[length] = new Term(sku, sign * limit.AmountOf(skus.ItemRef(sku)));
            length += terms[length].Coefficient == 0 ? 0 : 1;
        }

        Array.Resize(ref terms, length);
        return terms;
    }
}
