namespace Assortment.Files.Writing;

/// <summary>Text, a number or nothing. Strings and numbers convert to it, and null to the empty cell.</summary>
public readonly record struct Cell
{
    public string? Text { get; private init; }

    public double? Number { get; private init; }

    internal NumberKind Kind { get; private init; }

    public static implicit operator Cell(string? text) => new() { Text = text };

    public static implicit operator Cell(double? number) => new() { Number = number };

    /// <summary>A number that a workbook shows with two decimals.</summary>
    public static Cell Amount(double? number) => new() { Number = number, Kind = NumberKind.Amount };

    /// <summary>A number that a workbook shows with two decimals and the currency.</summary>
    public static Cell Money(double? number) => new() { Number = number, Kind = NumberKind.Money };

    /// <summary>A ratio that a workbook shows as a percentage.</summary>
    public static Cell Share(double? number) => new() { Number = number, Kind = NumberKind.Share };
}

internal enum NumberKind
{
    Plain,
    Amount,
    Money,
    Share,
}
