using Assortment.Cli.Rules;
using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Ranges;

/// <summary>Sends a batch's stores to the service as a chain, one call for each group.</summary>
internal sealed class RangePlanner(Batch batch)
{
    /// <summary>The whole rule file. The stores already carry the rules that are not on a range.</summary>
    public IReadOnlyList<RuleEntry> Rules { get; init; } = [];

    public double RangeCost { get; init; }

    public IReadOnlyList<StoreGroup> Groups { get; init; } = [new("", batch.Stores)];

    /// <summary>Stands for the chain where progress is shown store by store.</summary>
    public Store Products { get; } = ChainProducts.Of(batch.Stores);

    /// <summary>The request to which a failure's fields refer.</summary>
    public SolveChainRequest LastRequest { get; private set; } = new();

    /// <param name="count">The most ranges for each category of each group.</param>
    public async Task<ChainPlan> PlanAsync(int count)
    {
        List<GroupPlan> plans = [];
        foreach (var group in Groups)
        {
            LastRequest = new SolveChainRequest(group.Stores)
            {
                Options = batch.Options,
                MaxRanges = count,
                RangeCost = RangeCost,
                Rules = { RulesFor(group) },
            };
            var result = await batch.Client.SolveChainAsync(LastRequest, batch.Progress.For(Products), batch.Token);
            plans.Add(new(group, result.Categories));
        }

        return new ChainPlan(count, RangeCost, plans);
    }

    private IEnumerable<RangeRules> RulesFor(StoreGroup group)
    {
        var products = ChainProducts.Of(group.Stores);
        foreach (var rule in Rules.Where(rule => rule.IsOnRange))
        {
            new RuleMatcher(rule).ApplyWhereItFits(products);
        }

        return products.Categories.Where(category => category.Rules.Count > 0)
            .Select(category => new RangeRules(category.Id, [.. category.Rules]));
    }
}
