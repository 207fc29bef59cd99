using Model = Assortment.Solver.Model;

namespace Assortment.Service.Tests.Support;

/// <summary>
/// Writes the solver's rules as a caller would, so that brute force can check what the server makes of them.
/// </summary>
internal static class RuleMessages
{
    public static Rule From(Model.Rule rule, Model.CategoryProblem problem)
    {
        Selector Select(IEnumerable<int> skus) =>
            new() { SkuIds = { skus.Reverse().Select(sku => problem.Skus[sku].Id) } };

        return rule switch
        {
            Model.LimitRule limit => new() { Id = rule.Id, Limit = From(limit, Select(limit.Skus)) },
            Model.AllOrNoneRule group => new() { Id = rule.Id, AllOrNone = new() { Skus = Select(group.Skus) } },
            Model.DependencyRule(_, var sku, var required) => new()
            {
                Id = rule.Id,
                Dependency = new() { SkuId = problem.Skus[sku].Id, RequiredSkuId = problem.Skus[required].Id },
            },
            _ => throw new ArgumentOutOfRangeException(nameof(rule)),
        };
    }

    private static Limit From(Model.LimitRule rule, Selector skus)
    {
        var limit =
            new Limit { Skus = skus, Measure = Enum.Parse<Measure>($"{rule.Measure}"), PerBrand = rule.PerBrand };
        (int Field, double? Value)[] bounds =
        [
            (Limit.MinFieldNumber, rule.Min), (Limit.MaxFieldNumber, rule.Max),
            (Limit.MinShareFieldNumber, rule.MinShare), (Limit.MaxShareFieldNumber, rule.MaxShare),
        ];
        foreach (var (field, value) in bounds.Where(bound => bound.Value is not null))
        {
            Limit.Descriptor.Fields[field].Accessor.SetValue(limit, value);
        }

        return limit;
    }
}
