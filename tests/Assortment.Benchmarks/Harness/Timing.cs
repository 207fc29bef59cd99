using System.Diagnostics;

namespace Assortment.Benchmarks.Harness;

/// <summary>Wall-clock times, in seconds.</summary>
internal static class Timing
{
    public static double Of(Action work)
    {
        var started = Stopwatch.GetTimestamp();
        work();
        return SecondsSince(started);
    }

    public static async Task<double> OfAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return SecondsSince(started);
    }

    /// <summary>
    /// The median time of each piece of work. They take turns, so that all see the same machine and none repeats often
    /// enough in a row to train the branch predictor. The first half of the rounds only warms up.
    /// </summary>
    public static async Task<double[]> MediansAsync(double seconds, params IReadOnlyList<Func<Task>> works)
    {
        var times = works.Select(_ => new List<double>()).ToList();
        var started = Stopwatch.GetTimestamp();
        for (var round = 0; round < 6 || SecondsSince(started) < seconds; round++)
        {
            for (var index = 0; index < works.Count; index++)
            {
                times[index].Add(await OfAsync(works[index]));
            }
        }

        return [.. times.Select(rounds => rounds.Skip(rounds.Count / 2).Quantile(0.5))];
    }

    /// <inheritdoc cref="MediansAsync"/>
    public static double[] Medians<T>(double seconds, IEnumerable<T> inputs, Action<T> work) => MediansAsync(
        seconds,
        [.. inputs.Select<T, Func<Task>>(input => () =>
        {
            work(input);
            return Task.CompletedTask;
        })]).GetAwaiter().GetResult();

    public static double Quantile(this IEnumerable<double> values, double share)
    {
        var sorted = values.Order().ToList();
        return sorted[(int)Math.Min(sorted.Count - 1, share * sorted.Count)];
    }

    public static double GeometricMean(this IEnumerable<double> values) => Math.Exp(values.Average(Math.Log));

    private static double SecondsSince(long timestamp) =>
        (Stopwatch.GetTimestamp() - timestamp) / (double)Stopwatch.Frequency;
}
