using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Outline;

/// <summary>A row about one product. Store and category are empty where the file does not tell them.</summary>
internal readonly record struct ProductRow(Row Row, string Store, string Category);

/// <summary>Picks a table's products out from among its headings, totals and remarks, and reports those.</summary>
internal sealed class ProductRows(Layout layout, NumberReader numbers, Notes notes, bool catalogHasCategories = false)
{
    private readonly Groups groups = new(layout, notes, catalogHasCategories);
    private readonly Totals totals = new(layout, numbers, notes);
    private readonly int namedWidth = layout.Header.FilledColumns.LastOrDefault() + 1;

    private readonly int[] labelColumns =
    [
        .. new[] { Field.Store, Field.Category, Field.Sku, Field.Name, Field.Date }
            .Where(layout.Has).Select(field => layout[field]).Distinct(),
    ];

    public IEnumerable<ProductRow> Read()
    {
        var rows = new Orders(layout, numbers).Complete(layout.Body());
        var leadingTotals = new LeadingTotals(layout, numbers, rows, notes);
        totals.Proven = leadingTotals.IsEmpty ? UnmarkedTotals.FindBelow(layout, numbers, rows, notes) : [];
        var hasHeadings = OpenFirstHeading() || (layout.Sample is [var first, ..] && IsLoneText(first));
        groups.HeadingsNameItems = hasHeadings && ItemHeadings.AreIn(layout, IsLoneText);
        var isGroup = groups.IsOpen;
        foreach (var row in rows)
        {
            if (leadingTotals.TryOpen(row))
            {
                totals.StartGroup();
                groups.OpenWith(row);
            }
            else if (RepeatsHeader(row))
            {
                Tell(NoteKind.Reading, "repeats of the header are passed over", row);
            }
            else if (IsMean(row))
            {
                Tell(NoteKind.Assumption, "rows of averages are left out", row);
            }
            else if (totals.Recognise(row, isGroup) is { } subject)
            {
                totals.Skip(row);
                groups.Close(subject);
            }
            else if (IsLoneText(row) && OnlyLabel(row) is { } label && groups.TryOpen(row, label, hasHeadings))
            {
                totals.StartGroup();
                Tell(NoteKind.Assumption, $"headings name the {(groups.HeadingsNameItems ? "item, " : "")}category or "
                    + "store of any rows below them", row);
            }
            else if (IsRemark(row))
            {
                Tell(NoteKind.Warning, "rows of text without figures are left out", row);
            }
            else if (IsMoneyAlone(row))
            {
                Tell(NoteKind.Warning, "rows with neither a SKU nor units, such as fees, are left out", row);
            }
            else
            {
                totals.Add(row);
                var (store, category) = groups.Of(row);
                var around = leadingTotals.Around(row, store);
                var isStated = around.Category == "" || (layout.Has(Field.Category) && category != "");
                yield return new ProductRow(row, around.Store, isStated ? category : around.Category);
            }
        }
    }

    /// <summary>Refuses a row whose cells may have slipped into the wrong columns.</summary>
    public void CheckShape(Row row)
    {
        if (layout.Table.Separator is not { } separator)
        {
            return;
        }

        if (row.Width > layout.Header.Width && row.FilledColumns.Last() >= namedWidth)
        {
            throw new BadRowException(layout.Place(row),
                $"it has {row.Width} cells and the header {layout.Header.Width}; a separator in a cell needs quotes");
        }

        for (var column = 0; column < row.Width; column++)
        {
            var text = row[column].Text.AsSpan();
            if (text.Contains('\n') && text.Count(separator) >= Math.Max(3, namedWidth - 1)
                && (column == layout[Field.Name] || column == layout[Field.Sku] || column == layout[Field.Category]))
            {
                throw new BadRowException(
                    layout.Place(row, column), "stray quotes seem to join several rows into one cell");
            }
        }
    }

    /// <summary>
    /// Where each group has a header of its own, the first group's heading stands above the first header.
    /// </summary>
    private bool OpenFirstHeading() =>
        layout.Sample.Zip(layout.Sample.Skip(1)).Any(pair => IsLoneText(pair.First) && RepeatsHeader(pair.Second))
        && layout.Table.Head.LastOrDefault(row => row.Number < layout.Header.Number) is { } above
        && above.FilledCount == 1 && layout.Sample.All(row => row[0].Text == "" || row[0].Text != above[0].Text)
        && !IsLoneText(layout.Sample[0]) && groups.TryOpen(above, above.FilledColumns.First(), mayBeCategory: true);

    /// <summary>The row's only cell, or else the only filled one of those that say which product it is.</summary>
    private int? OnlyLabel(Row row) => row.FilledCount == 1 ? row.FilledColumns.First()
        : labelColumns.Length > 1 && Array.FindAll(labelColumns, column => !row[column].IsEmpty) is [var only] ? only
        : null;

    private bool RepeatsHeader(Row row) =>
        row[layout.KeyColumn].Text == layout.Header[layout.KeyColumn].Text
        && row.FilledColumns.All(column => row[column].Text == layout.Header[column].Text);

    private bool IsMean(Row row) =>
        (row[layout[Field.Sku]].IsEmpty || row[layout[Field.Name]].IsEmpty)
        && TotalLabel.IsMean(row[labelColumns.Length == 1 ? layout.KeyColumn : OnlyLabel(row) ?? Layout.None].Text);

    // A lone code is a product with nothing filled in.
    private bool IsLoneText(Row row) =>
        (row.FilledCount == 1 ? layout.NumberColumns.All(column => row[column].AsNumber() is null) : HasNoFigures(row))
        && OnlyLabel(row) is not null && (row.FilledCount == 1 || row[layout[Field.Order]].IsEmpty)
        && !(row[layout[Field.Sku]].Text is var code && code.Any(char.IsAsciiDigit) && !code.Contains(' '));

    private bool HasNoFigures(Row row) => row[layout[Field.Units]].IsEmpty && layout.NumberColumns.Count > 0
        && layout.NumberColumns.All(column => row[column].IsEmpty);

    private bool IsRemark(Row row) => IsLoneText(row)
        || (!layout.IsClean && HasNoFigures(row)
            && ((row[layout[Field.Sku]].IsEmpty && row[layout[Field.Name]].IsEmpty)
                || (layout.Months.Count == 0 && row.Width <= layout.NumberColumns.Min())
                || layout.Has(Field.Date)));

    // A marketplace lists its fees and payouts among the sales, each under a type. An order may have a row of its own.
    private bool IsMoneyAlone(Row row) => layout.Months.Count == 0
        && (!row[layout[Field.TransactionType]].IsEmpty
            || (!row[layout[Field.Order]].IsEmpty && layout.KeyOf(row) == ""))
        && row[layout.KeyColumn].IsEmpty && row[layout[Field.Units]].IsEmpty && row[layout[Field.Returns]].IsEmpty;

    private void Tell(NoteKind kind, string what, Row row) =>
        notes.Tally(kind, $"{layout.Table.Name}: {what}", row.ToString());
}
