using OxyPlot.Axes;

namespace Assortment.Cli.Report.Charts;

/// <summary>An axis that spans its values with room to spare, also where they are all alike.</summary>
/// <remarks><c>ZeroAt</c>: where a value of 0 is drawn, since a logarithmic axis has no place for it.</remarks>
internal sealed record Scale(Axis Axis, double ZeroAt = 0)
{
    private const double Padding = 0.06;
    private const double WidestLinearSpread = 25;

    public double Place(double value) => value == 0 ? ZeroAt : value;

    public static Scale Linear(string title, IEnumerable<double> values, Func<double, string>? label = null)
    {
        var (low, high) = (values.Min(), values.Max());
        var size = Math.Max(Math.Abs(low), Math.Abs(high));
        var room = high - low > size * 1e-6 ? (high - low) * Padding : size > 0 ? size * Padding : 1;
        var roomBelow = size > 0 ? room : Padding;
        return Between(title, low - roomBelow, high + room, label ?? Print.Number);
    }

    public static Scale Counts(string title, IEnumerable<double> counts)
    {
        var room = Math.Max(0.5, (counts.Max() - counts.Min()) * Padding);
        var scale = Between(title, counts.Min() - room, counts.Max() + room, Print.Number);
        scale.Axis.MinimumMajorStep = 1;
        return scale;
    }

    /// <summary>Percentages, between round values at least ten points apart.</summary>
    public static Scale Shares(string title, IEnumerable<double> shares)
    {
        var low = Math.Min(0.9, Math.Floor(shares.Min() * 10) / 10);
        var high = Math.Max(low + 0.1, Math.Ceiling(shares.Max() * 10) / 10);
        var room = (high - low) * Padding / 2;
        return Between(title, low - room, high + room, Print.Percent);
    }

    /// <summary>Logarithmic where a few large values would press the rest into a corner.</summary>
    public static Scale Fitting(string title, IReadOnlyList<double> values)
    {
        var low = values.Where(value => value > 0).DefaultIfEmpty(double.PositiveInfinity).Min();
        var high = values.Max();
        if (values.Min() < 0 || high < low * WidestLinearSpread)
        {
            return Linear(title, values);
        }

        var room = Math.Pow(high / low, Padding);
        var zeroAt = values.Contains(0) ? low / Math.Pow(room, 3) : 0;
        var axis = new RoundLogarithmicAxis(low / room, zeroAt)
        {
            Title = $"{title} (log scale)",
            Minimum = (zeroAt > 0 ? zeroAt : low) / room,
            Maximum = high * room,
            LabelFormatter = value => Print.Number(value == zeroAt ? 0 : value),
        };
        return new Scale(axis, zeroAt);
    }

    private static Scale Between(string title, double low, double high, Func<double, string> label) => new(
        new LinearAxis
        {
            Title = title,
            Minimum = low,
            Maximum = high,
            // A tick that should be 0 can come out as a rounding error.
            LabelFormatter = value => label(Math.Abs(value) < (high - low) * 1e-9 ? 0 : value),
        });

    /// <summary>Has ticks at 1, 3, 10, 30 and so on, or fewer over a wide span, and one for the place of 0.</summary>
    private sealed class RoundLogarithmicAxis(double lowestTick, double zeroAt) : LogarithmicAxis
    {
        private const int MostTicks = 6;

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues)
        {
            var (first, last) = ((int)Math.Floor(Math.Log10(lowestTick)), (int)Math.Floor(Math.Log10(Maximum)));
            var decades = Math.Log10(Maximum / lowestTick);
            double[] multiples = decades * 2 <= MostTicks ? [1, 3] : [1];
            var ticks = Enumerable.Range(first, last - first + 1)
                .Where(power => power % (int)Math.Ceiling(decades / MostTicks) == 0)
                .SelectMany(power => multiples.Select(multiple => multiple * Math.Pow(10, power)))
                .Where(tick => tick >= lowestTick && tick <= Maximum);
            majorLabelValues = majorTickValues = [.. zeroAt > 0 ? ticks.Prepend(zeroAt) : ticks];
            minorTickValues = [];
        }
    }
}
