using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>
/// How to part stores into groups so that no group holds a whole clash, written as a category with nothing to earn. Its
/// SKUs are the choices "this store is in that group".
/// </summary>
internal sealed class Parting
{
    private readonly List<(int Store, int Group)> choices;

    public Parting(List<ImmutableArray<int>> clashes, int maxGroups)
    {
        // Groups can be numbered in the order of their first stores, so the n-th store needs only the first n.
        choices =
        [
            .. from store in clashes.SelectMany(clash => clash).Distinct().Index()
               from number in Enumerable.Range(0, Math.Min(store.Index + 1, maxGroups))
               select (store.Item, number),
        ];
        var skusOf = choices.Index().ToLookup(choice => choice.Item.Store, choice => choice.Index);
        var oneGroupEach = skusOf.Select(skus => new LimitRule("", [.. skus], Measure.SkuCount) { Min = 1, Max = 1 });
        var noWholeClash =
            from clash in clashes
            from skus in clash.SelectMany(store => skusOf[store]).GroupBy(sku => choices[sku].Group)
            where skus.Count() == clash.Length
            select new LimitRule("", [.. skus], Measure.SkuCount) { Max = clash.Length - 1 };
        Problem = new CategoryProblem([.. choices.Select(_ => new Sku("", Units: 1, UnitMargin: 0))], default)
        {
            Rules = [.. oneGroupEach, .. noWholeClash],
        };
    }

    public CategoryProblem Problem { get; }

    public List<List<int>> GroupsOf(Solution solution) =>
    [
        .. choices.Where((_, sku) => solution.Keep[sku])
            .GroupBy(choice => choice.Group, choice => choice.Store)
            .Select(group => group.ToList()),
    ];
}
