namespace Assortment.Cli.Display;

/// <summary>How sentences and headings give money. The cells of a table stay bare.</summary>
/// <param name="Currency">A symbol or a code; empty for none.</param>
/// <param name="IsMonthly">Whether the importer knows that the figures are a month's.</param>
internal sealed record Money(string Currency = "", bool IsMonthly = false)
{
    public string Period => IsMonthly ? "a month" : "per period";

    public string Amount(double value) => Mark(Math.Abs(value) < 1 ? Figure.Amount(value) : $"{value:N2}");

    public string Change(double value) => (value >= Figure.Noise ? "+" : "") + Amount(value);

    /// <summary>The change, with its share of the starting figure where that is a profit.</summary>
    public string Gain(double before, double after) => $"{Change(after - before)} {Period}"
        + (before > Figure.Noise ? $" ({(after - before) / before:+0.0%;-0.0%;0.0%})" : "");

    /// <summary>Puts the currency between a figure's sign and its digits.</summary>
    public string Mark(string figure)
    {
        var digits = figure.TrimStart('-');
        var space = Currency is [.., var last] && char.IsLetter(last) ? " " : "";
        return figure[..^digits.Length] + Currency + space + digits;
    }
}

/// <summary>What the user chose for the output that people read.</summary>
internal sealed record Presentation(Money Money, bool ShowsAll)
{
    /// <summary>The file that gets the whole results, if any.</summary>
    public string? SavedAs { get; init; }

    public Presentation Over(bool isMonthly) => this with { Money = Money with { IsMonthly = isMonthly } };
}
