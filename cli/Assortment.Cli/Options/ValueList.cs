using System.Globalization;

namespace Assortment.Cli.Options;

/// <summary>Reads the values of a sweep: numbers and FROM:TO:STEP ranges, with commas between them.</summary>
internal static class ValueList
{
    private const int MaxSteps = 1_000_000;
    private const string Expected = "it must be numbers or FROM:TO:STEP ranges with commas between, such as 0:2:0.1,5";

    public static IReadOnlyList<double> Parse(string flag, string text)
    {
        List<double> values = [];
        foreach (var item in text.Split(','))
        {
            values.AddRange(item.Split(':') switch
            {
                [var one] when Numbers.TryParse(one) is { } number => [number],
                var parts when Array.ConvertAll(parts, Numbers.TryParseExact) is [{ } from, { } to, { } step] =>
                    Range(from, to, step, cause => Numbers.Refusal(flag, text, cause)),
                _ => throw Numbers.Refusal(flag, text, Expected),
            });
        }

        return values;
    }

    // Decimal arithmetic does not drift: the fourth value of 0:1:0.1 is 0.3.
    private static List<double> Range(decimal from, decimal to, decimal step, Func<string, Exception> refusal)
    {
        if (from < 0 || to < from || step <= 0)
        {
            throw refusal("a range must run upwards from 0 or more, by a step above 0");
        }

        var steps = (to - from) / MaxSteps <= step
            ? (int)Math.Ceiling((to - from) / step)
            : throw refusal($"a range may have at most {MaxSteps:N0} steps");
        return [.. Enumerable.Range(0, steps).Select(index => Nearest(from + (index * step))), Nearest(to)];
    }

    // A cast can miss the nearest double; parsing cannot.
    private static double Nearest(decimal value) => double.Parse($"{value}", CultureInfo.InvariantCulture);
}
