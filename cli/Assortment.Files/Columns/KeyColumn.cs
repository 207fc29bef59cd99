using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>Makes sure that some column names the product.</summary>
internal static class KeyColumn
{
    // In English, a Reference is mostly the invoice's.
    private static readonly string[] References = ["référence", "réf", "réf.", "referencia", "referência"];

    /// <summary>
    /// Where dated rows stand under headings and name no product, or only in a memo that is at times empty or reworded:
    /// the table with each row's heading as a further column. Otherwise null.
    /// </summary>
    public static Table? NameByHeadings(Layout layout, Notes notes)
    {
        var isUnnamed = layout.KeyColumn == Layout.None
            || (layout.Header[layout.KeyColumn].Text.StartsWith("Memo", StringComparison.OrdinalIgnoreCase)
                && (layout.Sample.Any(row => IsSale(row) && layout.KeyOf(row) == "") || IsAtTimesReworded()));
        if (!isUnnamed || !layout.Has(Field.Date) || layout.Sample is not [{ FilledCount: 1 }, ..]
            || layout.Settings.IsChosen(Field.Name) || layout.Settings.IsChosen(Field.Sku))
        {
            return null;
        }

        notes.Assume($"{layout.Table.Name}: no column is known to name the product, so the heading above each row "
            + $"does{layout.Settings.Advise("; {0} overrides it", "--column sku=HEADER")}.");
        return layout.Table with { Head = [.. Named(layout.Table.Head)], Rows = Named(layout.Table.Rows) };

        bool IsSale(Row row) =>
            row.FilledCount > 1 && DateText.Parse(row[layout[Field.Date]].Text) is { OtherWords: "" };

        // Under the headings of categories, nearly all would have several.
        bool IsAtTimesReworded()
        {
            var memos = Named(layout.Sample).Where(IsSale).ToLookup(row => row[layout.Header.Width].Text, layout.KeyOf);
            return memos.Count(same => same.Distinct().Count() > 1) is > 0 and var varied && 2 * varied <= memos.Count;
        }

        IEnumerable<Row> Named(IEnumerable<Row> rows)
        {
            RawCell heading = default;
            foreach (var row in rows)
            {
                heading = row.FilledCount == 1 ? row[row.FilledColumns.First()] : heading;
                yield return row.Number == layout.Header.Number ? row.With(layout.Header.Width, new RawCell("Item"))
                    : IsSale(row) && row.Width <= layout.Header.Width ? row.With(layout.Header.Width, heading)
                    : row;
            }
        }
    }

    public static void Check(Layout layout, Notes notes)
    {
        var (header, settings) = (layout.Header, layout.Settings);
        var nameTheSku = $"{settings.Flag("column")} sku=HEADER";

        FindReference(layout);

        // In a list of sales, a bare Name is as often the customer or the order.
        var name = layout[Field.Name];
        if (layout.Has(Field.Date) && !settings.IsChosen(Field.Name) && Words.Fold(header[name].Text) == "name")
        {
            if (layout.IsBlank(layout[Field.Sku]))
            {
                throw new BadFileException($"{layout.Place(header, name)} could name the product, the customer or the "
                    + $"order. If it is the product, pass {layout.Flag(Field.Name, name)}"
                    + $"{settings.Advise("; if not, {0}", nameTheSku)}.");
            }

            var namesBySku = layout.Sample.GroupBy(row => row[layout[Field.Sku]].Text, row => row[name].Text);
            var isOrder = layout.Sample.All(row => row[name].Text is ['#', ..]);
            layout[Field.Name] = isOrder || namesBySku.Any(names => names.Distinct().Count() > 1) ? Layout.None : name;
        }

        // Accounting reports leave the products' column without a header.
        if (layout.KeyColumn == Layout.None && header[0].IsEmpty && !layout.Has(Field.Date)
            && layout.Sample.Any(row => !row[0].IsEmpty && row[0].AsNumber() is null))
        {
            layout[Field.Name] = 0;
            notes.Assume($"{layout.Table.Name}: column 1 has no header, and is read as the product's name"
                + $"{settings.Advise("; {0} overrides it", nameTheSku)}.");
        }

        if (layout.KeyColumn == Layout.None)
        {
            throw new BadFileException($"{layout.Place(header)}: no column is known as the SKU or the product's name, "
                + $"among {layout.ListHeaders()}. Name it with {nameTheSku}"
                + $"{(settings.IsCatalog ? "" : settings.Advise(", or see {0}", "--header-row", "--separator"))}.");
        }
    }

    /// <summary>A reference is the product's, and not the document's, if each name goes with just one.</summary>
    private static void FindReference(Layout layout)
    {
        var column = layout.UnusedColumns
            .FirstOrDefault(column => References.Contains(Words.Lower(layout.Header[column].Text)), Layout.None);
        var pairs = layout.Sample.Select(row => (Code: row[column].Text, Name: row[layout[Field.Name]].Text))
            .Where(pair => pair.Code != "" && pair.Name != "").Distinct().ToList();
        if (!layout.Has(Field.Sku) && !layout.Settings.IsChosen(Field.Sku) && !layout.IsBlank(column)
            && pairs.DistinctBy(pair => pair.Code).Count() == pairs.Count
            && pairs.DistinctBy(pair => pair.Name).Count() == pairs.Count)
        {
            layout[Field.Sku] = column;
        }
    }
}
