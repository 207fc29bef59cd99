namespace Assortment.Files.Values;

/// <summary>Collects what the user is told. Like cases are counted, so notes do not grow with the file.</summary>
internal sealed class Notes
{
    private const int MaxExamples = 8;

    private readonly List<ImportNote> notes = [];
    private readonly OrderedDictionary<ImportNote, Cases> cases = [];

    public void Read(string text) => notes.Add(new ImportNote(NoteKind.Reading, text));

    public void Assume(string text) => notes.Add(new ImportNote(NoteKind.Assumption, text));

    public void Warn(string text) => notes.Add(new ImportNote(NoteKind.Warning, text));

    /// <summary>Counts one case of <paramref name="what"/>. The note shows the count and the first examples.</summary>
    public void Tally(NoteKind kind, string what, string example)
    {
        var key = new ImportNote(kind, what);
        if (!this.cases.TryGetValue(key, out var cases))
        {
            this.cases[key] = cases = new Cases();
        }

        if (cases.Count++ < MaxExamples)
        {
            cases.Examples.Add(example);
        }
    }

    public List<ImportNote> ToList() =>
    [
        .. notes.Concat(cases.Select(pair => pair.Key with { Text = $"{pair.Key.Text} {pair.Value}" }))
            .OrderBy(note => note.Kind),
    ];

    private sealed class Cases
    {
        public long Count { get; set; }

        public List<string> Examples { get; } = [];

        public override string ToString() =>
            FormattableString.Invariant($"({Count:N0}): {string.Join("; ", Examples)}")
            + (Count > MaxExamples ? $"; and {Words.Count(Count - MaxExamples, "other")}." : ".");
    }
}
