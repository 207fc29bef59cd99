namespace Assortment.Files.Writing;

/// <summary>Text, a number or nothing. Strings and numbers convert to it, and null to the empty cell.</summary>
public readonly record struct Cell
{
    public string? Text { get; private init; }

    public double? Number { get; private init; }

    public static implicit operator Cell(string? text) => new() { Text = text };

    public static implicit operator Cell(double? number) => new() { Number = number };
}
