using Assortment.Files.Values;

namespace Assortment.Files.Tables;

/// <summary>The checked options for one file: the export or its catalogue.</summary>
internal sealed record FileSettings
{
    private readonly HashSet<string> given;

    public FileSettings(ImportOptions options, bool isCatalog)
    {
        CheckNumbers(options);
        Options = options;
        given = [.. GivenIn(options)];
        DateOrder = options.DateOrder?.ToLowerInvariant() switch
        {
            null => null,
            "dmy" => Values.DateOrder.Dmy,
            "mdy" => Values.DateOrder.Mdy,
            "ymd" => Values.DateOrder.Ymd,
            var other => throw new BadFileException($"--date-order is dmy, mdy or ymd, not {Words.Quote(other)}."),
        };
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

    /// <summary>For the options that hold for both files alike.</summary>
    public ImportOptions Options { get; }

    public bool IsCatalog { get; }

    /// <summary>True for the files of an export that has several, whose headers may differ.</summary>
    public bool IsShared { get; init; }

    public DateOrder? DateOrder { get; }

    public IReadOnlyList<ColumnChoice> Columns { get; init; }

    public string? Sheet { get; }

    public string? Encoding { get; }

    public char? DecimalMark { get; }

    public char? Separator { get; }

    public int? HeaderRow { get; }

    public string Flag(string name) => IsCatalog ? $"--catalog-{name}" : $"--{name}";

    /// <summary>Whether the user named the field's column, or said that it has none.</summary>
    public bool IsChosen(Field field) => Columns.Any(choice => choice.Field == field);

    /// <param name="advice">An option as a message shows it, such as "--periods N" or "--column date=HEADER".</param>
    public bool WasGiven(string advice) => given.Contains(advice) || given.Contains(advice.Split(' ')[0]);

    /// <summary>Puts the options that the user has not yet tried for the {0}. Empty if there are none.</summary>
    public string Advise(string sentence, params string[] options) =>
        Array.FindAll(options, option => !WasGiven(option)) is [_, ..] untried
            ? sentence.Replace("{0}", string.Join(" or ", untried))
            : "";

    private static IEnumerable<string> GivenIn(ImportOptions options)
    {
        (string Flag, object? Value)[] plain =
        [
            ("--catalog", options.Catalog), ("--periods", options.Periods), ("--header-row", options.HeaderRow),
            ("--separator", options.Separator), ("--assume-margin", options.AssumeMargin),
            ("--encoding", options.Encoding), ("--catalog-encoding", options.CatalogEncoding),
            ("--skip-bad-rows", options.SkipBadRows), ("--return-type", options.ReturnTypes.Count > 0),
            ("--exclude", options.Exclude.Count > 0),
        ];
        return plain.Where(option => option.Value is not (null or false)).Select(option => option.Flag)
            .Concat(Choices("--column", options.Columns))
            .Concat(Choices("--catalog-column", options.CatalogColumns));

        static IEnumerable<string> Choices(string flag, IEnumerable<string> typed) =>
            typed.Select(text => $"{flag} {ColumnChoice.Parse(text, flag).Field.Name()}=HEADER");
    }

    private static void CheckNumbers(ImportOptions options)
    {
        var fault = options switch
        {
            { AssumeMargin: { } share and not (> 0 and <= 1) } =>
                $"--assume-margin is a share above 0 and at most 100%, as in 40%, not {Words.Show(share)}.",
            { TaxRate: { } rate and not (>= 0 and < 1) } =>
                $"--tax-rate is a share below 100%, as in 20%, not {Words.Show(rate)}.",
            { ProtectNew: { } months and not > 0 } =>
                $"--protect-new is a number of months above 0, not {Words.Show(months)}.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new BadFileException(fault);
        }
    }
}
