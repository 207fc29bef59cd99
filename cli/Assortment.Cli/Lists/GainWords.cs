using Assortment.Cli.Display;
using Assortment.V1;

namespace Assortment.Cli.Lists;

/// <summary>What a gain is made of, and when it would be none.</summary>
internal static class GainWords
{
    /// <summary>The sentences that follow a gain; none where nothing is delisted.</summary>
    public static string[] Of(Metrics? metrics, Money money) => metrics is null || metrics.KeptCount == metrics.SkuCount
        ? []
        : [Parts(metrics, money), .. BreakEven(metrics, money)];

    public static IEnumerable<string> BreakEven(Metrics metrics, Money money)
    {
        (string Symbol, string? Value)[] limits =
        [
            ("c", metrics.HasBreakEvenKeepingCost ? money.Amount(metrics.BreakEvenKeepingCost) : null),
            ("s", metrics.HasBreakEvenSubstitutionRatio ? $"{metrics.BreakEvenSubstitutionRatio:0.0#%}" : null),
        ];
        var below = limits.Where(limit => limit.Value is not null)
            .Select(limit => $"if {limit.Symbol} is below {limit.Value}").ToList();
        if (below.Count > 0)
        {
            yield return $"The list earns less than today's {string.Join(", or ", below)}.";
        }

        var safe = limits.Where(limit => limit.Value is null).Select(limit => $"at {limit.Symbol} = 0").ToList();
        if (safe.Count > 0 && metrics.Gain > -Figure.Noise)
        {
            yield return $"It earns no less than today's even {string.Join(", or ", safe)}.";
        }
    }

    private static string Parts(Metrics metrics, Money money) =>
        $"That is {money.Amount(metrics.KeepingCostSaved)} of keeping cost saved, "
        + (metrics.MarginChange > -Figure.Noise
            ? $"plus {money.Amount(metrics.MarginChange)} of margin won."
            : $"less {money.Amount(-metrics.MarginChange)} of margin lost.");
}
