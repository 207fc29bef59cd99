namespace Assortment.Files;

/// <summary>Turns one file of sales into the clean table. <see cref="SalesExport"/> takes several.</summary>
public static class Importer
{
    /// <summary>Reads the file, folder or archive at <paramref name="path"/>, or standard input for <c>-</c>.</summary>
    /// <exception cref="BadFileException">The file or an option is unreadable or ambiguous.</exception>
    public static ImportResult Import(string path, ImportOptions options, CancellationToken cancellationToken = default)
    {
        using var export = new SalesExport([path], standardInput: null, cancellationToken);
        return export.Import(options);
    }

    /// <summary>
    /// Reads a stream, which need not seek and is left open. Messages call it <paramref name="name"/>.
    /// </summary>
    /// <exception cref="BadFileException">The file or an option is unreadable or ambiguous.</exception>
    public static ImportResult Import(
        Stream stream, string name, ImportOptions options, CancellationToken cancellationToken = default)
    {
        using var export = new SalesExport([], standardInput: null, cancellationToken);
        return export.Import(options, (sources, _) => sources.In(stream, name));
    }
}
