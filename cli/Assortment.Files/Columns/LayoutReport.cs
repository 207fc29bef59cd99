using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

/// <summary>Tells the user how each column is read.</summary>
internal static class LayoutReport
{
    public static void DescribeColumns(Layout layout, Notes notes)
    {
        var (name, header) = (layout.Table.Name, layout.Header);
        foreach (var title in layout.Table.Head.Where(row => row.Number < header.Number))
        {
            var kind = title.FilledCount >= header.FilledCount ? NoteKind.Warning : NoteKind.Reading;
            notes.Tally(kind, $"{name}: rows above the header are passed over", title.ToString());
        }

        var attributes = layout.AttributeColumns.Select(column => (Column: column, Use: "an attribute"));
        var uses = Fields.Nameable.Select(field => (Column: layout[field], Use: field.Name())).Concat(attributes)
            .ToLookup(use => use.Column, use => use.Use);
        var monthly = layout.Months.SelectMany(month => month.Columns).ToList();
        var columns = Enumerable.Range(0, header.Width).Except(monthly.Select(use => use.Value))
            .Except(layout.TaxParts.Where(part => !uses.Contains(part)));
        foreach (var column in columns.Where(column => uses.Contains(column) || !header[column].IsEmpty))
        {
            var use = uses.Contains(column) ? $"read as {string.Join(" and ", uses[column])}" : "not used";
            notes.Read($"{name}: {layout.Title(column)} is {use}.");
        }

        foreach (var same in monthly.GroupBy(use => use.Key, use => layout.Title(use.Value)))
        {
            var which = same.Count() == 1 ? $"{same.First()} is"
                : $"{Words.Count(same.Count(), "column")}, from {same.First()} to {same.Last()}, are each";
            notes.Read($"{name}: {which} read as {same.Key.Name()} of one month.");
        }
    }

    public static void DescribeMargin(Layout layout, Notes notes)
    {
        var price = First(Field.Revenue, Field.GrossRevenue, Field.UnitPrice);
        var cost = First(Field.TotalCost, Field.UnitCost);
        var share = First(Field.MarginPercent, Field.MarginRatio, Field.MarkupPercent);
        if (price is not null && First(Field.Discount, Field.DiscountPercent) is not null && !layout.Has(Field.Revenue))
        {
            price += " less discount";
        }

        var stated = First(Field.UnitMargin, Field.Profit);
        var catalog = layout.Settings.Options.Catalog is null ? null : "the catalog";
        var assumed = layout.Settings.Options.AssumeMargin is null ? null : "--assume-margin";
        var parts = new[] { price, cost, share, catalog, assumed }.OfType<string>().Take(2).ToList();
        var source = stated ?? string.Join(" and ", parts);
        if (stated is null && price is null && parts.Contains("the catalog"))
        {
            // The export may hold the price paid under a header that we do not know.
            notes.Assume($"{layout.Table.Name} has no known price or revenue, so the margin comes from {source}.");
        }
        else
        {
            notes.Read($"{layout.Table.Name}: the margin per unit comes from {source}, weighted by units.");
        }

        string? First(params Field[] fields) => fields.Where(layout.Has).Select(f => f.Name()).FirstOrDefault();
    }
}
