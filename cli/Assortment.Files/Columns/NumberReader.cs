using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>Reads a table's numbers. Where one could be read two ways, the rest of the file has to settle it.</summary>
internal sealed class NumberReader(Layout layout, Notes notes)
{
    private const double MaxMagnitude = 1e15;

    private readonly Dictionary<int, char?> markByColumn = [];
    private readonly HashSet<char> marksSeen = [];
    private readonly HashSet<string> currenciesSeen = [];
    private HashSet<(int Column, char Mark)>? evidence;

    private Table Table => layout.Table;

    /// <summary>Null for an empty cell, or with no column.</summary>
    public double? Read(Row row, int column, Field field) =>
        layout.TaxParts.Contains(column) ? SumTax(row, field) : ReadCell(row, column, field);

    /// <summary>For evidence and cross-checks: null where the cell is no number or stays in doubt.</summary>
    public double? Peek(Row row, int column) =>
        layout.TaxParts.Contains(column) ? SumTax(row, field: null) : PeekCell(row, column);

    /// <summary>The row's units, over all its months.</summary>
    public double? PeekUnits(Row row) => layout.Months.Count == 0
        ? Peek(row, layout[Field.Units])
        : layout.Months.Sum(month => Peek(row, month.Columns[Field.Units]));

    /// <summary>The row's revenue, or else its price times its units.</summary>
    public double? PeekPaid(Row row) => Peek(row, layout.FirstOf(Field.Revenue, Field.GrossRevenue))
        ?? Peek(row, layout[Field.UnitPrice]) * PeekUnits(row);

    private double? SumTax(Row row, Field? field) => Array.TrueForAll(layout.TaxParts, part => row[part].IsEmpty)
        ? null
        : layout.TaxParts.Sum(part => field is { } read ? ReadCell(row, part, read) : PeekCell(row, part));

    private double? ReadCell(Row row, int column, Field field)
    {
        if (row[column].IsEmpty)
        {
            return null;
        }

        var number = row[column].AsNumber() ?? throw Fault(row, column, "is not a number");
        var isShare = field.IsShare();
        if (number.IsPercent && !isShare)
        {
            var cure = field is Field.UnitMargin or Field.Profit ? layout.Flag(Field.MarginPercent, column) : null;
            throw Fault(row, column, $"is a percentage, but the column is read as {field.Name()}", cure);
        }

        var isCount = isShare || field is Field.Units or Field.Returns;
        if (number.IsMoney && isCount && !Table.Settings.IsChosen(field))
        {
            var cure = layout.Months.Count > 0 ? "--column YYYY-MM=HEADER for each month" : layout.Flag(field, column);
            throw Fault(row, column, $"is money, but the column is read as {field.Name()}", $"{cure} to take it so");
        }

        if (number.IsMoney && !isCount && currenciesSeen.Add(number.Unit) && currenciesSeen.Count == 2)
        {
            notes.Warn($"{layout.Place(row, column)}: the file mixes currencies "
                + $"({string.Join(" and ", currenciesSeen)}). None is converted.");
        }

        var value = number.With(MarkFor(number, row, column));
        if (field == Field.Units && number.IsAmbiguous && !double.IsInteger(value) && IsOtherwiseWhole(column))
        {
            notes.Tally(
                NoteKind.Warning,
                $"{Table.Name}: units with three decimals are read as fractions, going by other columns, not thousands",
                $"row {row.Number} {Words.Quote(row[column].Text)}");
        }

        return Math.Abs(value) > MaxMagnitude ? throw Fault(row, column, "is beyond the limit of 1e15")
            : field == Field.MarginRatio && number.IsPercent ? value / 100
            : value;
    }

    private double? PeekCell(Row row, int column) => row[column].AsNumber() switch
    {
        null => null,
        { IsAmbiguous: true } number => Settle(column) is { } mark ? number.With(mark) : null,
        { } number => number.With(number.ProvenMark ?? '.'),
    };

    private char MarkFor(NumberText number, Row row, int column)
    {
        var flag = Table.Settings.Flag("decimal");
        if (number.IsAmbiguous)
        {
            // Our own format has a decimal point and no thousands separator.
            return Settle(column) ?? (layout.IsClean && evidence is { Count: 0 } && row[column].Text.Contains('.')
                ? AssumePoint(row, column)
                : throw new BadFileException(
                    $"{layout.Place(row, column)}: {Words.Quote(row[column].Text)} could be "
                    + $"{Words.Show(number.WithPoint)} ({flag} point) or {Words.Show(number.WithComma)} "
                    + $"({flag} comma), and nothing in the file settles it."));
        }

        if (number.ProvenMark is not { } mark)
        {
            return '.';
        }

        if (Table.Settings.DecimalMark is { } given && given != mark)
        {
            throw Fault(row, column, $"is not a number under {flag} {Name(given)}");
        }

        if (marksSeen.Add(mark) && marksSeen.Count == 2)
        {
            notes.Warn($"{layout.Place(row, column)}: {Words.Quote(row[column].Text)} is read with a decimal "
                + $"{Name(mark)}, unlike the numbers before it.");
        }

        return mark;
    }

    private bool IsOtherwiseWhole(int column) => !layout.IsClean && evidence is not null
        && !evidence.Contains((column, '.')) && !evidence.Contains((column, ','));

    private char AssumePoint(Row row, int column)
    {
        if (Table.Separator != ',')
        {
            notes.Assume($"{layout.Place(row, column)}: {Words.Quote(row[column].Text)} and its like are read with "
                + $"the clean table's decimal point; {Table.Settings.Flag("decimal")} comma overrides it.");
        }

        markByColumn[column] = '.';
        return '.';
    }

    /// <summary>The mark that the column's other cells prove, or else the other columns'.</summary>
    private char? Settle(int column)
    {
        if (Table.Settings.DecimalMark is { } given)
        {
            return given;
        }

        if (markByColumn.TryGetValue(column, out var known))
        {
            return known;
        }

        evidence ??= GatherEvidence();
        var own = evidence.Where(proof => proof.Column == column).ToList();
        var marks = (own.Count > 0 ? own : [.. evidence]).Select(proof => proof.Mark).Distinct().ToList();
        if (marks is not [var mark])
        {
            return markByColumn[column] = null;
        }

        notes.Tally(NoteKind.Reading,
            $"{Table.Name}: columns with a decimal {Name(mark)}, as other numbers in the file show",
            layout.Title(column));
        return markByColumn[column] = mark;
    }

    private HashSet<(int, char)> GatherEvidence()
    {
        HashSet<(int, char)> evidence = [];
        foreach (var row in layout.Body())
        {
            foreach (var column in layout.NumberColumns)
            {
                if (row[column].AsNumber()?.ProvenMark is { } mark)
                {
                    evidence.Add((column, mark));
                }
            }
        }

        return evidence;
    }

    private static string Name(char mark) => mark == '.' ? "point" : "comma";

    private BadRowException Fault(Row row, int column, string cause, string? cure = null) =>
        new(layout.Place(row, column), $"{Words.Quote(row[column].Text)} {cause}", cure);
}
