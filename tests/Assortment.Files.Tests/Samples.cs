using System.Globalization;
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

    /// <summary>Options for a theory, as "flag value" with " | " between.</summary>
    public static ImportOptions Options(string flags) =>
        flags.Split(" | ", StringSplitOptions.RemoveEmptyEntries).Select(flag => flag.Split(' ', 2))
            .Aggregate(new ImportOptions(), (options, flag) => flag switch
            {
                ["column", var choice] => options with { Columns = [.. options.Columns, choice] },
                ["catalog", var name] => options with { Catalog = Export(name) },
                ["exclude", var pattern] => options with { Exclude = [.. options.Exclude, pattern] },
                ["return-type", var word] => options with { ReturnTypes = [word] },
                ["from", var month] => options with { From = month },
                ["to", var month] => options with { To = month },
                ["encoding", var name] => options with { Encoding = name },
                ["periods", var count] => options with { Periods = Number(count) },
                ["assume-margin", var share] => options with { AssumeMargin = Number(share) },
                ["tax-rate", var share] => options with { TaxRate = Number(share) },
                ["protect-new", var months] => options with { ProtectNew = Number(months) },
                ["prices-include-tax"] => options with { PricesIncludeTax = true },
                ["keep-non-products"] => options with { KeepNonProducts = true },
                ["plain-mean"] => options with { PlainMean = true },
                ["skip-bad-rows"] => options with { SkipBadRows = true },
                _ => throw new ArgumentException($"{flag[0]} is no option.", nameof(flags)),
            });

    /// <summary>The assumptions and warnings, which every command prints.</summary>
    public static string Said(this ImportResult result) =>
        $"{result.Said(NoteKind.Assumption)}\n{result.Said(NoteKind.Warning)}";

    public static string Said(this ImportResult result, NoteKind kind) =>
        string.Join('\n', result.Notes.Where(note => note.Kind == kind).Select(note => note.Text));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
