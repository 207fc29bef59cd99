namespace Assortment.Files;

/// <summary>The clean table, and how the importer arrived at it.</summary>
/// <param name="Rows">At least one; in order of first appearance, and unique by store, category and SKU.</param>
/// <param name="Notes">For the user to read. They quote the file, so they are plain text and never markup.</param>
public sealed record ImportResult(IReadOnlyList<SkuRow> Rows, IReadOnlyList<ImportNote> Notes)
{
    /// <summary>Whether units are known to be a month's, from dates or a given number of months.</summary>
    public bool IsMonthly { get; init; }
}

public sealed record ImportNote(NoteKind Kind, string Text);

public enum NoteKind
{
    /// <summary>How the file or a column was read, where nothing was in doubt.</summary>
    Reading,

    /// <summary>
    /// Something assumed or worked out that shapes the result: a code page, a period, skipped totals.
    /// </summary>
    Assumption,

    /// <summary>Data that was left out, changed or does not add up.</summary>
    Warning,
}
