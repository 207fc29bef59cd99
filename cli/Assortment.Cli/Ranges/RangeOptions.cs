using System.CommandLine;
using Assortment.Cli.Options;

namespace Assortment.Cli.Ranges;

/// <summary>The options for how many ranges there are, who may share one, and what one costs.</summary>
internal sealed class RangeOptions(Command command)
{
    private readonly Option<string> count = command.AddText(
        "--count", "N|FROM:TO", "The most ranges for each category; 1:5 compares those numbers. Default: 1.");

    private readonly Option<string> groupBy = command.AddText(
        StoreGroup.Flag, "COLUMN", "Plan for each of your own groups of stores, which this column names.");

    private readonly Option<string> rangeCost = command.AddText(
        "--range-cost", "C", "What one SKU of one range costs per period, beside the stores' own costs. Default: 0.");

    public RangeChoice Read(ParseResult parsed)
    {
        var text = parsed.GetValue(count) ?? "1";
        var ends = Array.ConvertAll(text.Split(':', 2), Numbers.TryParseCount);
        if (ends[0] is not (> 0 and var least) || ends[^1] is not { } most || most < least)
        {
            throw Numbers.Refusal(count.Name, text, "it must be a whole number above 0, or a span such as 1:5");
        }

        var column = parsed.GetValue(groupBy);
        return column?.Trim() is ""
            ? throw Numbers.Refusal(groupBy.Name, column, "it must be the header of a column")
            : new(least, most, column, parsed.GetNumber(rangeCost) ?? 0);
    }
}

/// <remarks><c>GroupColumn</c>: null where any stores may share a range.</remarks>
internal sealed record RangeChoice(int LeastCount, int MostCount, string? GroupColumn, double RangeCost)
{
    /// <summary>A span ends at a range for each store, since more would change nothing.</summary>
    public IEnumerable<int> Counts(int storeCount) =>
        Enumerable.Range(LeastCount, Math.Max(0, Math.Min(MostCount, storeCount) - LeastCount) + 1);
}
