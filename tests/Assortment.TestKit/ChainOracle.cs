using System.Collections.Immutable;
using Assortment.Solver.Chains;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.TestKit;

/// <summary>Tries every range for every set of stores, and every grouping. It goes by SKU ids alone.</summary>
public sealed class ChainOracle(ChainCategory category)
{
    private readonly Dictionary<string, double?> optima = [];

    /// <summary>Null when no grouping is allowed.</summary>
    public double? Optimum() => BestFrom(0, []);

    /// <summary>Null when these stores have no range in common.</summary>
    public double? OptimumFor(IReadOnlyList<int> stores)
    {
        var key = string.Join(' ', stores);
        if (!optima.TryGetValue(key, out var optimum))
        {
            var ids = IdsOf(stores);
            optima[key] = optimum = BruteForce.AllLists(ids.Count)
                .Max(keep => ProfitOf(stores, ids.Where((_, index) => keep[index]).ToHashSet()));
        }

        return optimum;
    }

    /// <summary>What is wrong with an answer; null if nothing is.</summary>
    public string? FaultOf(ChainSolution solution, double relativeGap)
    {
        if (Optimum() is not { } optimum)
        {
            return solution.Ranges.IsEmpty ? null : "ranges, but no grouping is allowed";
        }

        var scale = category.Stores.Sum(store => BruteForce.Scale(store.Problem))
            + category.RangeCost * category.Products.Length;
        var rounding = 1e-11 * Math.Max(Math.Abs(optimum), scale);
        double Allowance(double profit) =>
            relativeGap * Math.Max(Math.Abs(profit), 1e-3 * scale) + rounding + 1e-11 * Math.Abs(profit);
        if (!(solution.Bound >= optimum - rounding))
        {
            return $"{solution.Status} with the bound {solution.Bound}, but the optimum is {optimum}";
        }

        var total = 0.0;
        foreach (var range in solution.Ranges)
        {
            List<int> stores = [.. range.Stores.Select(store => store.Index)];
            var kept = range.Products.Where((_, position) => range.Solution.Keep[position])
                .Select(product => category.Products[product].Id);
            if (ProfitOf(stores, [.. kept]) is not { } profit)
            {
                return "a range that is not allowed";
            }

            if (range.Solution.Status != SolveStatus.Optimal || profit < OptimumFor(stores) - Allowance(profit))
            {
                return $"a range is {range.Solution.Status} at {profit}, and its optimum is {OptimumFor(stores)}";
            }

            total += profit;
        }

        var followers = solution.Ranges.SelectMany(range => range.Stores).Select(store => store.Index).Order();
        return solution.Status == SolveStatus.NotFound ? null
            : !followers.SequenceEqual(Enumerable.Range(0, category.Stores.Length)) ? "a store is missing or repeated"
            : solution.Ranges.Length > category.MaxRanges ? "too many ranges"
            : Math.Abs(total - solution.Metrics.Objective) > rounding + 1e-11 * Math.Abs(total)
                ? $"reports {solution.Metrics.Objective} for {total}"
            : solution.Status == SolveStatus.Optimal && total < optimum - Allowance(total)
                ? $"calls {total} optimal, but the optimum is {optimum}"
            : null;
    }

    // Puts the store, and then each later one, into each of the groups so far or into a new one.
    private double? BestFrom(int store, ImmutableArray<ImmutableArray<int>> groups)
    {
        if (store == category.Stores.Length)
        {
            return groups.Aggregate((double?)0, (sum, group) => sum + OptimumFor(group));
        }

        var choices = groups.Select((group, index) => groups.SetItem(index, group.Add(store)));
        return (groups.Length < category.MaxRanges ? choices.Append(groups.Add([store])) : choices)
            .Max(next => BestFrom(store + 1, next));
    }

    private List<string> IdsOf(IReadOnlyList<int> stores) =>
        [.. stores.SelectMany(store => category.Stores[store].Problem.Skus).Select(sku => sku.Id).Distinct()];

    // Null if the range is not allowed.
    private double? ProfitOf(IReadOnlyList<int> stores, HashSet<string> kept)
    {
        var profit = -category.RangeCost * kept.Count;
        foreach (var store in stores.Select(index => category.Stores[index].Problem))
        {
            bool[] keep = [.. store.Skus.Select(sku => kept.Contains(sku.Id))];
            if (!BruteForce.IsAllowed(store, keep))
            {
                return null;
            }

            profit += BruteForce.Profit(store, keep);
        }

        return MeetsRangeRules(stores, kept) ? profit : null;
    }

    private bool MeetsRangeRules(IReadOnlyList<int> stores, HashSet<string> kept)
    {
        if (category.Rules.IsEmpty)
        {
            return true;
        }

        var listed = stores.SelectMany(store => category.Stores[store].Problem.Skus)
            .ToLookup(sku => sku.Id, sku => sku.Units);
        ImmutableArray<int> Present(ImmutableArray<int> products) =>
            [.. products.Where(product => listed.Contains(category.Products[product].Id))];
        var range = new CategoryProblem(
            [.. category.Products.Select(sku => sku with { Units = listed[sku.Id].Sum() })], default)
        {
            Rules =
            [
                .. category.Rules.Select(rule => rule switch
                {
                    LimitRule limit => limit with { Skus = Present(limit.Skus) },
                    AllOrNoneRule group => group with { Skus = Present(group.Skus) },
                    _ => rule,
                }),
            ],
        };
        return BruteForce.IsAllowed(range, [.. category.Products.Select(sku => kept.Contains(sku.Id))]);
    }
}
