using System.Globalization;
using Assortment.Solver.Model;

namespace Assortment.Solver.Requirements;

/// <summary>The numbers and lists in sentences about requirements, the same in every culture.</summary>
internal static class Wording
{
    private const int MostNamed = 5;

    // As many as Math.Round takes.
    private const int MostDecimals = 15;
    private const double LargestRounding = 0.05;

    private static readonly string NoExponent = "0." + new string('#', 60);

    /// <summary>Twelve digits, which hides the rounding of doubles.</summary>
    public static string Number(double value) => double
        .Parse(value.ToString("G12", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        .ToString(NoExponent, CultureInfo.InvariantCulture);

    public static string Percent(double share) => $"{Number(100 * share)}%";

    public static string Skus(double count) => Amount(count, Measure.SkuCount);

    public static string Amount(double amount, Measure measure) => Number(amount) + measure switch
    {
        Measure.Space => " of space",
        Measure.Units => amount == 1 ? " unit" : " units",
        _ => amount == 1 ? " SKU" : " SKUs",
    };

    /// <summary>What a share is a share of.</summary>
    public static string Whole(Measure measure) => measure switch
    {
        Measure.Space => "the kept space",
        Measure.Units => "the kept units",
        _ => "the kept SKUs",
    };

    /// <summary>Rounds to two decimals, or to as many more as it takes to stay close, and off the bound.</summary>
    public static double RoundApart(double value, double bound)
    {
        for (var decimals = 2; decimals <= MostDecimals; decimals++)
        {
            var rounded = Math.Round(value, decimals);
            if (Math.Abs(rounded - value) <= LargestRounding * value
                && rounded.CompareTo(bound) == value.CompareTo(bound))
            {
                return rounded;
            }
        }

        return value;
    }

    /// <summary>"at least 3 SKUs", "at most 40% of the kept space".</summary>
    public static string Demand(LimitSide side) => (side.IsMin ? "at least " : "at most ") + (side.IsShare
        ? $"{Percent(side.Bound)} of {Whole(side.Rule.Measure)}"
        : Amount(side.Bound, side.Rule.Measure));

    /// <summary>"rule 'floor' for brand 'Acme'".</summary>
    public static string Name(LimitSide side) =>
        $"rule '{side.Rule.Id}'{(side.Brand is null ? "" : $" for brand '{side.Brand}'")}";

    public static string Ids(CategoryProblem problem, IEnumerable<int> skus) =>
        Series([.. skus.Select(index => $"'{problem.Skus[index].Id}'")]);

    /// <summary>"a, b and c"; a long series ends in "and 40 more".</summary>
    public static string Series(IReadOnlyList<string> items, string more = "more") => items.Count switch
    {
        1 => items[0],
        <= MostNamed + 1 => $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}",
        _ => $"{string.Join(", ", items.Take(MostNamed))} and {Number(items.Count - MostNamed)} {more}",
    };

    public static string Sentence(string text) => $"{char.ToUpperInvariant(text[0])}{text[1..]}.";
}
