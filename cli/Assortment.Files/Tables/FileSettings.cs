using Assortment.Files.Values;

namespace Assortment.Files.Tables;

/// <summary>The checked options for one file: the export or its catalogue.</summary>
internal sealed class FileSettings
{
    public FileSettings(ImportOptions options, bool isCatalog)
    {
        IsCatalog = isCatalog;
        Columns = [.. (isCatalog ? options.CatalogColumns : options.Columns)
            .Select(c => ColumnChoice.Parse(c, Flag("column")))];
        Sheet = isCatalog ? options.CatalogSheet : options.Sheet;
        Encoding = isCatalog ? options.CatalogEncoding : options.Encoding;
        DecimalMark = (isCatalog ? options.CatalogDecimalMark : options.DecimalMark)?.ToLowerInvariant() switch
        {
            null => null,
            "point" or "dot" or "." => '.',
            "comma" or "," => ',',
            var other => throw new BadFileException($"{Flag("decimal")} is point or comma, not {Words.Quote(other)}."),
        };
        if (isCatalog)
        {
            return;
        }

        HeaderRow = options.HeaderRow is < 1
            ? throw new BadFileException($"--header-row counts from 1, so it cannot be {options.HeaderRow}.")
            : options.HeaderRow;
        Separator = options.Separator?.ToLowerInvariant() switch
        {
            null => null,
            "tab" or "\\t" or "\t" => '\t',
            [>= ' ' and <= '~' and not '"' and var c] when !char.IsLetterOrDigit(c) => c,
            var other => throw new BadFileException($"--separator is one sign, or tab, not {Words.Quote(other)}."),
        };
    }

    public bool IsCatalog { get; }

    public IReadOnlyList<ColumnChoice> Columns { get; }

    public string? Sheet { get; }

    public string? Encoding { get; }

    public char? DecimalMark { get; }

    public char? Separator { get; }

    public int? HeaderRow { get; }

    public string Flag(string name) => IsCatalog ? $"--catalog-{name}" : $"--{name}";
}
