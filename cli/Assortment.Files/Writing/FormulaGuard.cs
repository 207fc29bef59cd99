namespace Assortment.Files.Writing;

/// <summary>
/// Keeps a spreadsheet from running CSV text as a formula, by an apostrophe in front. Text that already looks guarded
/// gets one more, so that <see cref="Remove"/> undoes <see cref="Add"/> exactly.
/// </summary>
internal static class FormulaGuard
{
    public static string Add(string text) => LooksLikeFormula(text) ? "'" + text : text;

    public static string Remove(string text) => text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;

    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart("' \t\r\n") is ['=' or '+' or '-' or '@', ..];
}
