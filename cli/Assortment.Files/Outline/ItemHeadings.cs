using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Outline;

/// <summary>Tells whether a report has a heading for each item, which must not pass for the item's category.</summary>
internal static class ItemHeadings
{
    public static bool AreIn(Layout layout, Func<Row, bool> isLoneText)
    {
        List<(string Heading, List<Row> Rows)> sections = [];
        foreach (var row in layout.Sample)
        {
            if (isLoneText(row))
            {
                sections.Add((row[row.FilledColumns.First()].Text, []));
            }
            else if (sections is [.., var last] && layout.KeyOf(row) is not "" and var key
                && (TotalLabel.Subject(key) is null || last.Rows is []))
            {
                last.Rows.Add(row);
            }
        }

        var isNested = sections.SkipLast(1)
            .Any(section => section.Rows is [] && TotalLabel.Rest(section.Heading) is null);
        sections.RemoveAll(section => section.Rows is []);
        var ofOneItem = sections.FindAll(section => section.Rows.DistinctBy(layout.KeyOf).Count() == 1);
        var naming = ofOneItem.Count(section => Names(section.Heading, section.Rows[0]));
        var isTypical = (isNested && sections.Count > 1) || (layout.Has(Field.Date) && sections.Count > 2);
        return 2 * naming > sections.Count || (isTypical && ofOneItem.Count >= 0.8 * sections.Count);

        bool Names(string heading, Row row) => new[] { Field.Sku, Field.Name }
            .Select(field => Words.Fold(row[layout[field]].Text))
            .Any(item => item.Length > 2 && Words.Fold(heading).Contains(item, StringComparison.Ordinal));
    }
}
