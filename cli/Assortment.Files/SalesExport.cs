using System.Text;
using Assortment.Files.Columns;
using Assortment.Files.Periods;
using Assortment.Files.Products;
using Assortment.Files.Sales;
using Assortment.Files.Sources;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files;

/// <summary>
/// Files, folders and archives that are read as one export, as often as needed. <c>Sources</c> yields their rows,
/// <c>Columns</c> finds the fields, <c>Outline</c> sets headings and totals aside, <c>Products</c> and <c>Periods</c>
/// tell what was sold and when, and <c>Sales</c> sums it by SKU.
/// </summary>
/// <param name="paths">At least one. Each file has its own header; <c>-</c> is standard input.</param>
/// <param name="standardInput">Null for the console's. It is left open.</param>
/// <param name="cancellationToken">Stops any import.</param>
public sealed class SalesExport(IReadOnlyList<string> paths, Stream? standardInput, CancellationToken cancellationToken)
    : IDisposable
{
    private readonly SourceFiles sources = new(standardInput, cancellationToken);

    static SalesExport() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The paths, with each folder replaced by the files that would be read from it.</summary>
    public static IReadOnlyList<string> FilesAt(IEnumerable<string> paths) => [.. paths.SelectMany(SourceFiles.Expand)];

    /// <exception cref="BadFileException">A file or an option is unreadable or ambiguous.</exception>
    public ImportResult Import(ImportOptions options) =>
        paths.Count == 0 ? throw new BadFileException("No sales file is named.")
        : paths.Contains("-") && options.Catalog == "-"
            ? throw new BadFileException("The export and --catalog cannot both come from standard input.")
        : Import(options, (all, notes) => [.. paths.SelectMany(path => all.At(path, options.Catalog, notes))]);

    public void Dispose() => sources.Dispose();

    internal ImportResult Import(ImportOptions options, Func<SourceFiles, Notes, List<SourceFile>> findFiles)
    {
        var notes = new Notes();
        var settings = new FileSettings(options, isCatalog: false);
        var window = Window.Of(options);
        var catalog = ReadCatalog(options, notes);
        var files = findFiles(sources, notes);
        settings = settings with { IsShared = files.Count > 1 };
        var sharedOrder = new Lazy<DateOrder?>(() => settings.IsShared ? FindDateOrder(files, settings) : null);
        SalesImport? import = null;
        foreach (var file in files)
        {
            if (settings.IsShared)
            {
                notes.Tally(NoteKind.Assumption, "These files are read as one export", file.Name);
                notes.Part = file.Name;
            }

            import = file.Read(settings, notes, table =>
            {
                var soFar = import ?? new SalesImport(table.Name, settings, window, catalog, notes);
                soFar.Add(table, () => sharedOrder.Value);
                return soFar;
            });
            notes.Part = null;
        }

        var rows = import!.Close();
        return new ImportResult(rows, notes.ToList()) { IsMonthly = import.IsMonthly };
    }

    /// <summary>A file of a single day often cannot tell its day from its month, but another file can.</summary>
    private static DateOrder? FindDateOrder(List<SourceFile> files, FileSettings settings)
    {
        var unsaid = new Notes();
        return files.Select(file => file.Read(settings, unsaid, table => table.Head.Count == 0 ? null : Prove(table)))
            .FirstOrDefault(order => order is not null);

        DateOrder? Prove(Table table) =>
            new DateReader(ColumnMatcher.Match(table, unsaid), givenOrder: null, () => null, unsaid).FindOrder();
    }

    private Catalog? ReadCatalog(ImportOptions options, Notes notes)
    {
        if (options.Catalog is { } path)
        {
            return sources.At(path, catalog: null, notes) is [var only]
                ? only.Read(new FileSettings(options, isCatalog: true), notes, table => new Catalog(table, notes))
                : throw new BadFileException($"{path} holds several files, but a catalog is one.");
        }

        return options.CatalogColumns.Count > 0
            || (options.CatalogSheet ?? options.CatalogEncoding ?? options.CatalogDecimalMark) is not null
            ? throw new BadFileException("The --catalog-... options need --catalog FILE.")
            : null;
    }
}
