using OxyPlot;

namespace Assortment.Cli.Report.Charts;

/// <summary>What a mark stands for. Each is a class in charts.css, which gives it its colour and dashes.</summary>
internal enum Ink
{
    Grid,
    Axis,
    Kept,
    Delisted,
    Curve,
    Today,
    Chosen,
    Stated,
    Line1,
    Line2,
    Line3,
    Line4,
    Line5,
    Line6,
}

internal static class Inks
{
    private static readonly string[] Classes = Array.ConvertAll(Enum.GetNames<Ink>(), name => name.ToLowerInvariant());

    extension(Ink ink)
    {
        public string Class => Classes[(int)ink];

        /// <summary>OxyPlot hands its canvas nothing but a colour, so the ink travels as one.</summary>
        public OxyColor Color => OxyColor.FromRgb(1, 1, (byte)ink);
    }

    public static Ink Of(OxyColor color) => (Ink)color.B;
}
