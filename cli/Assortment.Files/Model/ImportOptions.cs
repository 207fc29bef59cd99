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
}
