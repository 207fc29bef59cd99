using Assortment.Files.Values;

namespace Assortment.Files.Products;

/// <summary>Makes one product of names that differ only in letter case or spacing, where there is no SKU.</summary>
internal sealed class ProductNames(string export, Notes notes)
{
    private readonly Dictionary<string, Spelling> spellings = [];
    private readonly Dictionary<string, List<Spelling>> alike = [];

    /// <summary>The name's first spelling, which stands for the product until all are known.</summary>
    public string KeyOf(string name, double units)
    {
        if (!spellings.TryGetValue(name, out var spelling))
        {
            var loose = Words.Loosen(name);
            alike.TryAdd(loose, []);
            spellings[name] = spelling = new Spelling(name, alike[loose]);
            spelling.Alike.Add(spelling);
        }

        spelling.Units += Math.Abs(units);
        return spelling.Alike[0].Text;
    }

    /// <summary>The spelling that sold most. Any text that is not a name stays as it is.</summary>
    public string Usual(string name) =>
        spellings.GetValueOrDefault(name)?.Alike.MaxBy(each => each.Units)!.Text ?? name;

    public void Report()
    {
        foreach (var name in spellings.Keys.Where(name => Usual(name) != name))
        {
            notes.Tally(NoteKind.Assumption, $"{export}: names that differ only in letter case or spacing are one "
                + "product", $"{Words.Quote(name)} is {Words.Quote(Usual(name))}");
        }
    }

    private sealed class Spelling(string text, List<Spelling> alike)
    {
        public string Text => text;

        public List<Spelling> Alike => alike;

        public double Units { get; set; }
    }
}
