using System.Text;
using Assortment.TestKit;

namespace Assortment.Files.Tests;

/// <summary>Imports files written in place, where a slash between spaces ends a line.</summary>
internal static class Samples
{
    public static string Export(string name) =>
        Path.Combine(Repository.Root, "tests", "Assortment.Files.Tests", "Exports", name);

    public static string Lines(string text) => text.Replace(" / ", "\n");

    public static ImportResult Import(string text, ImportOptions? options = null) =>
        Import(Encoding.UTF8.GetBytes(Lines(text)), options);

    public static ImportResult Import(byte[] bytes, ImportOptions? options = null) =>
        Importer.Import(new MemoryStream(bytes), "sales", options ?? new());

    public static string Refusal(string text, ImportOptions? options = null) =>
        Assert.Throws<BadFileException>(() => Import(text, options)).Message;

    public static string Refusal(byte[] bytes, ImportOptions? options = null) =>
        Assert.Throws<BadFileException>(() => Import(bytes, options)).Message;

    /// <summary>
    /// Each row as "store category sku units margin", without an empty store or the default category.
    /// </summary>
    public static string Summary(this ImportResult result) => string.Join("; ", result.Rows.Select(row =>
        $"{row.Store} {(row.Category == "All" ? "" : row.Category)} {row.Sku} ".TrimStart()
        + FormattableString.Invariant($"{row.Units:0.####} {row.UnitMargin:0.####}")));

    public static string Said(this ImportResult result, NoteKind kind) =>
        string.Join('\n', result.Notes.Where(note => note.Kind == kind).Select(note => note.Text));
}
