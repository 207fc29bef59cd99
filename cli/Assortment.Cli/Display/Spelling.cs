namespace Assortment.Cli.Display;

/// <summary>Finds the name that a mistyped one was meant to be.</summary>
internal static class Spelling
{
    private const int LettersPerSlip = 3;

    /// <returns>The name that is the fewest slips away, else the shortest that holds the typed one, or null.</returns>
    public static string? Nearest(string typed, IEnumerable<string> known)
    {
        var core = Core(typed);
        var mostSlips = (core.Length + 1) / LettersPerSlip;
        var names = known.Distinct().Select(name => (Name: name, Core: Core(name))).ToList();
        var misspelt = names.Where(name => Math.Abs(name.Core.Length - core.Length) <= mostSlips)
            .Select(name => (name.Name, Slips: Slips(core, name.Core)))
            .Where(name => name.Slips <= mostSlips)
            .OrderBy(name => name.Slips)
            .Select(name => name.Name);
        var cutShort = names
            .Where(name => core.Length >= LettersPerSlip && name.Core.Contains(core, StringComparison.Ordinal))
            .OrderBy(name => name.Core.Length)
            .Select(name => name.Name);
        return misspelt.Concat(cutShort).FirstOrDefault();
    }

    // Spreadsheets drop an id's leading zeros, and the dashes of an option tell nothing.
    private static string Core(string name) => name.Trim().TrimStart('0', '-').ToUpperInvariant();

    /// <summary>The letters to add, drop, change or swap with a neighbour: the optimal alignment distance.</summary>
    private static int Slips(string one, string other)
    {
        var slips = new int[one.Length + 1, other.Length + 1];
        for (var i = 0; i <= one.Length; i++)
        {
            for (var j = 0; j <= other.Length; j++)
            {
                slips[i, j] = i == 0 || j == 0 ? i + j : Fewest(i, j);
            }
        }

        return slips[one.Length, other.Length];

        int Fewest(int i, int j)
        {
            var changed = slips[i - 1, j - 1] + (one[i - 1] == other[j - 1] ? 0 : 1);
            var fewest = Math.Min(changed, Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1);
            var isSwap = i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1];
            return isSwap ? Math.Min(fewest, slips[i - 2, j - 2] + 1) : fewest;
        }
    }
}
