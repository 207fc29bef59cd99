namespace Assortment.Benchmarks.Harness;

/// <summary>Figures with no more digits than a repeated run would keep.</summary>
internal static class Show
{
    public static string Time(double seconds) => seconds switch
    {
        < 1e-3 => $"{Number(seconds * 1e6)} µs",
        < 1 => $"{Number(seconds * 1e3)} ms",
        _ => $"{Number(seconds)} s",
    };

    public static string Against(double seconds, double otherSeconds) =>
        $"{Time(seconds)} against {Time(otherSeconds)}";

    /// <summary>A geometric mean hides the slow cases, so it never stands alone.</summary>
    public static string Spread(IReadOnlyCollection<double> seconds) =>
        $"geometric mean {Time(seconds.GeometricMean())}, median {Time(seconds.Quantile(0.5))}, "
        + $"95th percentile {Time(seconds.Quantile(0.95))}, worst {Time(seconds.Max())}";

    public static string Megabytes(double bytes) => $"{Number(bytes / 1e6)} MB";

    public static string Ratio(double ratio) => $"{Number(ratio)}×";

    public static string Number(double number)
    {
        var digits = number == 0 ? 0 : (int)Math.Floor(Math.Log10(Math.Abs(number))) + 1;
        var unit = Math.Pow(10, digits - 3);
        return $"{Math.Round(number / unit) * unit:#,0.##}";
    }
}
