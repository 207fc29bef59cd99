using Assortment.Cli.Display;

namespace Assortment.Cli.Report;

/// <summary>Numbers as the page sets them: with thousands marked, and a true minus sign.</summary>
internal static class Print
{
    public const string None = "–";

    private static readonly Money Bare = new();

    /// <remarks><c>money</c>: null for units, and for the cells of a table.</remarks>
    public static string Amount(double? value, Money? money = null) =>
        value is { } amount ? Minus((money ?? Bare).Amount(amount)) : None;

    public static string Change(double? value, Money? money = null) =>
        value is { } change ? Minus((money ?? Bare).Change(change)) : None;

    /// <summary>Null unless there was a profit to start from: a share of a loss or of nothing means nothing.</summary>
    public static string? Growth(double before, double after) => before < Figure.Noise ? null
        : Math.Abs(after - before) < Figure.Noise ? "0.0%"
        : Math.Abs(after - before) < before * 0.0005 ? "<0.1%"
        : Minus($"{(after - before) / before:+#,0.0%;-#,0.0%}");

    public static string Share(double? ratio) => ratio is null ? None : Minus($"{ratio:#,0.0%;-#,0.0%;0.0%}");

    /// <summary>A parameter that is a share, with the digits that it has.</summary>
    public static string Percent(double ratio) => $"{ratio:0.####%}";

    public static string Number(double value) =>
        Minus(Math.Abs(value) is 0 or (>= 1e-5 and < 1e10) ? $"{value + 0.0:#,0.##########}" : $"{value:0.######e0}");

    private static string Minus(string number) => number.Replace('-', '−');
}
