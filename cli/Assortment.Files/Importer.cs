using System.Text;
using Assortment.Files.Sales;
using Assortment.Files.Sources;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files;

/// <summary>
/// Turns a sales export into the clean table. <c>Sources</c> yields rows, <c>Columns</c> finds the fields,
/// <c>Outline</c> sets headings and totals aside, <c>Values</c> reads the cells, and <c>Sales</c> sums them by SKU.
/// </summary>
public static class Importer
{
    static Importer() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Reads the file at <paramref name="path"/>, or standard input for <c>-</c>.</summary>
    /// <exception cref="BadFileException">The file or an option is unreadable or ambiguous.</exception>
    public static ImportResult Import(
        string path, ImportOptions options, CancellationToken cancellationToken = default) =>
        path == "-" && options.Catalog == "-"
            ? throw new BadFileException("The export and --catalog cannot both come from standard input.")
            : Import(() => Input.Open(path, cancellationToken), path, options, cancellationToken);

    /// <summary>
    /// Reads a stream, which need not seek and is left open. Messages call it <paramref name="name"/>.
    /// </summary>
    /// <exception cref="BadFileException">The file or an option is unreadable or ambiguous.</exception>
    public static ImportResult Import(
        Stream stream, string name, ImportOptions options, CancellationToken cancellationToken = default) =>
        Import(() => Input.Copy(stream, name, cancellationToken), name, options, cancellationToken);

    private static ImportResult Import(Func<Input> open, string name, ImportOptions options, CancellationToken token)
    {
        var notes = new Notes();
        var settings = new FileSettings(options, isCatalog: false);
        var (window, order) = (Window.Of(options), OrderOf(options));
        var catalog = ReadCatalog(options, notes, token);
        var rows = Read(open, name, settings, notes, table =>
            new SalesImport(table, catalog, window, options.Periods, order, notes).Run(options.SkipBadRows));
        return new ImportResult(rows, notes.ToList());
    }

    private static Catalog? ReadCatalog(ImportOptions options, Notes notes, CancellationToken token)
    {
        if (options.Catalog is { } path)
        {
            var settings = new FileSettings(options, isCatalog: true);
            return Read(() => Input.Open(path, token), path, settings, notes, table => new Catalog(table, notes));
        }

        return options.CatalogColumns.Count > 0
            || (options.CatalogSheet ?? options.CatalogEncoding ?? options.CatalogDecimalMark) is not null
            ? throw new BadFileException("The --catalog-... options need --catalog FILE.")
            : null;
    }

    private static T Read<T>(Func<Input> open, string name, FileSettings settings, Notes notes, Func<Table, T> read)
    {
        Table? table = null;
        try
        {
            using var input = open();
            table = WorkbookSource.Holds(input)
                ? new WorkbookSource(input, settings).Open(notes)
                : CsvSource.Open(input, settings, notes);
            return read(table);
        }
        catch (Exception e) when (e is BadRowException or BadFileException && table?.Caveat is { } caveat)
        {
            throw new BadFileException($"{((e as BadRowException)?.AsRefusal() ?? e).Message} {caveat}", e);
        }
        catch (BadRowException fault)
        {
            throw fault.AsRefusal();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadFileException($"Cannot read {name}: {e.Message}", e);
        }
    }

    private static DateOrder? OrderOf(ImportOptions options) => options.DateOrder?.ToLowerInvariant() switch
    {
        null => null,
        "dmy" => DateOrder.Dmy,
        "mdy" => DateOrder.Mdy,
        "ymd" => DateOrder.Ymd,
        var other => throw new BadFileException($"--date-order is dmy, mdy or ymd, not {Words.Quote(other)}."),
    };
}
