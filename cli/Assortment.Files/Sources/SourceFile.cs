using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sources;

/// <summary>A file that holds one table: on a disk, in an archive, or from a pipe.</summary>
internal sealed record SourceFile(string Name, Func<Input> Open)
{
    /// <summary>Opens its table, and words whatever goes wrong in <paramref name="read"/> for the user.</summary>
    public T Read<T>(FileSettings settings, Notes notes, Func<Table, T> read)
    {
        Table? table = null;
        try
        {
            using var input = Open();
            ForeignFormats.Refuse(input);
            table = WorkbookSource.Holds(input)
                ? new WorkbookSource(input, settings).Open(notes)
                : CsvSource.Open(input, settings, notes);
            return read(table);
        }
        catch (Exception e) when (e is BadRowException || (e is BadFileException && table?.Caveat is not null))
        {
            var refusal = (e as BadRowException)?.AsRefusal(settings.WasGiven) ?? e;
            throw new BadFileException($"{refusal.Message} {table?.Caveat}".TrimEnd(), e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadFileException($"Cannot read {Name}: {e.Message}", e);
        }
    }
}
