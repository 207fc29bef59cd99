namespace Assortment.Cli.Display;

/// <summary>Numbers as people read them. JSON and CSV carry every digit instead.</summary>
internal static class Figure
{
    public const string None = "-";

    /// <summary>A smaller amount is rounding error.</summary>
    public const double Noise = 1e-9;

    /// <summary>Money or units: two decimals, or two digits of what would otherwise show as zero.</summary>
    public static string Amount(double? value) => value switch
    {
        null => None,
        > -Noise and < Noise => "0.00",
        > -0.005 and < 0.005 => $"{value:G2}",
        > -10_000 and < 10_000 => $"{value:F2}",
        _ => $"{value:N2}",
    };

    public static string Change(double? value) => (value >= Noise ? "+" : "") + Amount(value);

    /// <summary>A gap that is open never shows as zero.</summary>
    public static string Gap(double gap) => $"{(gap > 0 ? Math.Max(gap, 1e-4) : 0):0.00%}";

    public static string Ratio(double? value) => value is null ? None : $"{value + 0.0:F3}";

    /// <summary>A parameter's value, to six digits.</summary>
    public static string Setting(double value) => $"{value:G6}";

    public static string Categories(int count) => count == 1 ? "1 category" : $"{count:N0} categories";

    public static string Count(int count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
