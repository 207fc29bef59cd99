using Assortment.Files.Values;

namespace Assortment.Files.Products;

/// <summary>
/// Gives each store, category, brand or attribute one spelling, whatever its letter case: the first that is met.
/// </summary>
internal sealed class Labels(string what, Notes notes)
{
    private readonly Dictionary<string, string> bySpelling = [];
    private readonly Dictionary<string, string> byLowerCase = [];

    public string Unify(string spelling)
    {
        if (!bySpelling.TryGetValue(spelling, out var label))
        {
            var key = Words.Lower(spelling) is [_, ..] lower ? lower[0] + lower[1..].TrimEnd('.') : "";
            bySpelling[spelling] = label = byLowerCase.TryAdd(key, spelling) ? spelling : byLowerCase[key];
            if (label != spelling)
            {
                notes.Tally(NoteKind.Assumption, $"{what} that differ only in letter case or a full stop are one",
                    $"{Words.Quote(spelling)} is {Words.Quote(label)}");
            }
        }

        return label;
    }
}
