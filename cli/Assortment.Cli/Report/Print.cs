using Assortment.Cli.Display;

namespace Assortment.Cli.Report;

/// <summary>Numbers as the page sets them: with thousands marked, and a true minus sign.</summary>
internal static class Print
{
    public const string None = "–";

    /// <summary>A smaller amount is rounding error.</summary>
    public const double Noise = 1e-9;

    public static string Amount(double? value) =>
        value is { } amount ? Minus(Math.Abs(amount) < 1 ? Figure.Amount(amount) : $"{amount:N2}") : None;

    public static string Change(double? value) => (value >= Noise ? "+" : "") + Amount(value);

    /// <summary>Null unless there was a profit to start from: a share of a loss or of nothing means nothing.</summary>
    public static string? Growth(double before, double after) => before < Noise ? null
        : Math.Abs(after - before) < Noise ? "0.0%"
        : Math.Abs(after - before) < before * 0.0005 ? "<0.1%"
        : Minus($"{(after - before) / before:+#,0.0%;-#,0.0%}");

    public static string Share(double? ratio) => ratio is null ? None : Minus($"{ratio:#,0.0%;-#,0.0%;0.0%}");

    /// <summary>A parameter that is a share, with the digits that it has.</summary>
    public static string Percent(double ratio) => $"{ratio:0.####%}";

    public static string Number(double value) =>
        Minus(Math.Abs(value) is 0 or (>= 1e-5 and < 1e10) ? $"{value + 0.0:#,0.##########}" : $"{value:0.######e0}");

    public static string Categories(int count) => count == 1 ? "1 category" : $"{count:N0} categories";

    private static string Minus(string number) => number.Replace('-', '−');
}
