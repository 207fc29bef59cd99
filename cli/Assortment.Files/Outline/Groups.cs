using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Outline;

/// <summary>Finds each row's store and category, also where a heading or the first row of its group has them.</summary>
internal sealed class Groups(Layout layout, Notes notes, bool catalogHasCategories)
{
    private const int MaxDepth = 8;

    private readonly List<string> headings = [];
    private readonly Dictionary<Field, string> above = [];
    private readonly Dictionary<Field, bool> fillsDown = [];
    private readonly HashSet<Field> isHeaded = [];
    private bool headingHasRows;

    /// <summary>True where the innermost heading names the item itself.</summary>
    public bool HeadingsNameItems { get; set; }

    public bool IsOpen(string folded) =>
        headings.Concat(above.Values).Any(label => Words.Fold(label) == folded);

    /// <summary>
    /// Takes a cell as a heading, if it can be one. Plain text, with no "Category:" or column to vouch for it,
    /// counts only where <paramref name="mayBeCategory"/>.
    /// </summary>
    public bool TryOpen(Row row, int column, bool mayBeCategory)
    {
        var text = row[column].Text;
        Field? field = column == layout[Field.Store] ? Field.Store
            : column == layout[Field.Category] ? Field.Category
            : null;
        var label = text;
        if (text.Split(':', 2) is [var kind, var value] && Vocabulary.Find(kind) is { } term)
        {
            (field, label) = (term.Field, value.Trim());
        }

        if (field is Field.Store or Field.Category && label != "")
        {
            above[field.Value] = label;
            isHeaded.Add(field.Value);
            return true;
        }

        if (!mayBeCategory || layout.Has(Field.Category))
        {
            return false;
        }

        if (headings.Count > 0 && (headingHasRows || headings.Count == MaxDepth))
        {
            headings.RemoveAt(headings.Count - 1);
        }

        headings.Add(text);
        headingHasRows = false;
        return true;
    }

    /// <summary>The store and category on a total above its rows hold for those rows.</summary>
    public void OpenWith(Row total)
    {
        foreach (var field in new[] { Field.Store, Field.Category })
        {
            var text = total[layout[field]].Text;
            if ((TotalLabel.Rest(text) ?? text) is not "" and var label)
            {
                above[field] = label;
                isHeaded.Add(field);
            }
        }
    }

    /// <summary>Ends the group that a total names, and those inside it.</summary>
    public void Close(string folded)
    {
        if (headings.FindLastIndex(heading => Words.Fold(heading) == folded) is >= 0 and var depth)
        {
            headings.RemoveRange(depth, headings.Count - depth);
            headingHasRows = false;
        }
    }

    public (string Store, string Category) Of(Row row)
    {
        headingHasRows = true;
        var category = Label(row, Field.Category);
        if (category == "" && headings.Count > 0)
        {
            // Accounting reports head each product's sales with the product itself.
            var (sku, name) = (row[layout[Field.Sku]].Text, row[layout[Field.Name]].Text);
            var isProduct = HeadingsNameItems
                || (layout.Has(Field.Date) && (headings[^1] == sku || headings[^1] == name));
            category = headings.ElementAtOrDefault(headings.Count - (isProduct ? 2 : 1)) ?? "";
        }

        return (Label(row, Field.Store), category);
    }

    private string Label(Row row, Field field)
    {
        if (row[layout[field]] is { IsEmpty: false } cell)
        {
            return above[field] = cell.Text;
        }

        return above.TryGetValue(field, out var label) && (isHeaded.Contains(field) || IsFilledDown(field))
            ? label
            : "";
    }

    /// <summary>Pivot tables and merged cells give a label once, so it never stands on two rows running.</summary>
    private bool IsFilledDown(Field field)
    {
        if (!fillsDown.TryGetValue(field, out var isFilledDown))
        {
            var labels = layout.Sample.Where(row => !row[layout[Field.Sku]].IsEmpty || !row[layout[Field.Name]].IsEmpty)
                .Select(row => row[layout[field]].Text)
                .ToList();
            fillsDown[field] = isFilledDown = !layout.IsClean && !(field == Field.Category && catalogHasCategories)
                && labels is [not "", _, _, ..] && 2 * labels.Count(label => label == "") >= labels.Count
                && !labels.Zip(labels.Skip(1)).Any(pair => pair.First != "" && pair.First == pair.Second);
            if (isFilledDown)
            {
                notes.Assume($"{layout.Table.Name}: {layout.Title(layout[field])} is given once for each group, so an "
                    + "empty cell takes the value above it.");
            }
        }

        return isFilledDown;
    }
}
