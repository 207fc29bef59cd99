namespace Assortment.Files;

/// <summary>
/// What a user can tell the importer. Each member stands for the flag named on it, which messages cite, and holds
/// the text as typed: the importer checks it.
/// </summary>
public sealed record ImportOptions
{
    /// <summary><c>--column FIELD=HEADER</c>, repeated.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary><c>--sheet NAME</c>, or its number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary><c>--encoding NAME</c>, such as windows-1254.</summary>
    public string? Encoding { get; init; }

    /// <summary><c>--separator CHAR</c>, or the word tab.</summary>
    public string? Separator { get; init; }

    /// <summary><c>--decimal point|comma</c>.</summary>
    public string? DecimalMark { get; init; }

    /// <summary><c>--date-order dmy|mdy|ymd</c>.</summary>
    public string? DateOrder { get; init; }

    /// <summary><c>--header-row N</c>, from 1.</summary>
    public int? HeaderRow { get; init; }

    /// <summary><c>--periods N</c>: how many months a file without dates covers.</summary>
    public double? Periods { get; init; }

    /// <summary><c>--from YYYY-MM</c>.</summary>
    public string? From { get; init; }

    /// <summary><c>--to YYYY-MM</c>, included.</summary>
    public string? To { get; init; }

    /// <summary><c>--plan-for YYYY-MM..YYYY-MM</c>: reads the same months a year earlier.</summary>
    public string? PlanFor { get; init; }

    /// <summary><c>--catalog FILE</c>: an item list with what the export lacks.</summary>
    public string? Catalog { get; init; }

    /// <summary><c>--catalog-column FIELD=HEADER</c>, repeated.</summary>
    public IReadOnlyList<string> CatalogColumns { get; init; } = [];

    /// <summary><c>--catalog-sheet NAME</c>.</summary>
    public string? CatalogSheet { get; init; }

    /// <summary><c>--catalog-encoding NAME</c>.</summary>
    public string? CatalogEncoding { get; init; }

    /// <summary><c>--catalog-decimal point|comma</c>.</summary>
    public string? CatalogDecimalMark { get; init; }

    /// <summary>
    /// <c>--skip-bad-rows</c>: leaves out unreadable rows with a warning, where they would be an error.
    /// </summary>
    public bool SkipBadRows { get; init; }

    /// <summary><c>--assume-margin SHARE</c>: the margin as a share of the price, for rows that tell none.</summary>
    public double? AssumeMargin { get; init; }

    /// <summary><c>--prices-include-tax</c>.</summary>
    public bool PricesIncludeTax { get; init; }

    /// <summary><c>--tax-rate SHARE</c>: the tax in every price, 0.2 for 20%.</summary>
    public double? TaxRate { get; init; }

    /// <summary><c>--return-type WORD</c>, repeated: types that mark a return, or statuses of no sale.</summary>
    public IReadOnlyList<string> ReturnTypes { get; init; } = [];

    /// <summary><c>--exclude PATTERN</c>, repeated: SKUs, names or categories to leave out.</summary>
    public IReadOnlyList<string> Exclude { get; init; } = [];

    /// <summary><c>--keep-non-products</c>: keeps postage, tips, gift cards, fees and manual entries.</summary>
    public bool KeepNonProducts { get; init; }

    /// <summary><c>--protect-new MONTHS</c>: SKUs launched within the last so many months must be kept.</summary>
    public double? ProtectNew { get; init; }

    /// <summary><c>--plain-mean</c>: a new SKU's units too are divided by the whole period.</summary>
    public bool PlainMean { get; init; }

    /// <summary>
    /// The headers of further columns, in the export or else its catalog, to read into
    /// <see cref="SkuRow.Attributes"/>.
    /// </summary>
    public IReadOnlyList<string> Attributes { get; init; } = [];
}
