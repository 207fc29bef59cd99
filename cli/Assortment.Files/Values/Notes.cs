namespace Assortment.Files.Values;

/// <summary>
/// Collects what the user is told. Like cases are counted, so notes grow neither with a file nor with their number.
/// </summary>
internal sealed class Notes
{
    /// <summary>What a note calls several files together.</summary>
    public const string WholeExport = "The export";

    private const int MaxExamples = 8;

    // Each note without the name of the file that it begins with, and the files that it holds for.
    private readonly OrderedDictionary<ImportNote, List<string>> filesByNote = [];
    private readonly OrderedDictionary<ImportNote, Cases> casesByNote = [];

    /// <summary>The name of the file being read, if it is one of several.</summary>
    public string? Part { get; set; }

    public void Read(string text) => Add(NoteKind.Reading, text);

    public void Assume(string text) => Add(NoteKind.Assumption, text);

    public void Warn(string text) => Add(NoteKind.Warning, text);

    /// <summary>Counts one case of <paramref name="what"/>. The note shows the count and the first examples.</summary>
    public void Tally(NoteKind kind, string what, string example)
    {
        var part = PartIn(what);
        var key = new ImportNote(kind, part == "" ? what : WholeExport + what[part.Length..]);
        if (!casesByNote.TryGetValue(key, out var cases))
        {
            casesByNote[key] = cases = new Cases();
        }

        if (cases.Count++ < MaxExamples)
        {
            cases.Examples.Add(part == "" ? example : $"{example} in {part}");
        }
    }

    public List<ImportNote> ToList() =>
    [
        .. filesByNote.Select(pair => pair.Key with { Text = Subject(pair.Value) + pair.Key.Text })
            .Concat(casesByNote.Select(pair => pair.Key with { Text = $"{pair.Key.Text} {pair.Value}" }))
            .OrderBy(note => note.Kind),
    ];

    private static string Subject(List<string> files) => files.Distinct().Count() - 1 is > 0 and var others
        ? $"{files[0]} (like {Words.Count(others, "other file")})"
        : files[0];

    private string PartIn(string text) =>
        Part is not null && text.StartsWith(Part, StringComparison.Ordinal) ? Part : "";

    private void Add(NoteKind kind, string text)
    {
        var part = PartIn(text);
        var key = new ImportNote(kind, text[part.Length..]);
        filesByNote.TryAdd(key, []);
        filesByNote[key].Add(part);
    }

    private sealed class Cases
    {
        public long Count { get; set; }

        public List<string> Examples { get; } = [];

        public override string ToString() =>
            FormattableString.Invariant($"({Count:N0}): {string.Join("; ", Examples)}")
            + (Count > MaxExamples ? $"; and {Words.Count(Count - MaxExamples, "other")}." : ".");
    }
}
