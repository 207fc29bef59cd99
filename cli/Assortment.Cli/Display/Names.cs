namespace Assortment.Cli.Display;

/// <summary>Users' names, for messages.</summary>
internal static class Names
{
    private const int MostListed = 8;
    private const int LongestQuoted = 80;

    public static string Quote(string name) =>
        $"'{PlainText.Of(name.Length > LongestQuoted ? $"{name[..LongestQuoted]}..." : name)}'";

    public static string List(IEnumerable<string> names)
    {
        string[] all = [.. names.Distinct()];
        var more = all.Length > MostListed ? $" and {all.Length - MostListed:N0} more" : "";
        return string.Join(", ", all.Take(MostListed).Select(Quote)) + more;
    }

    /// <summary>A sentence that helps to mend a name which matched none of the <paramref name="known"/>.</summary>
    public static string Hint(string typed, IEnumerable<string> known)
    {
        string[] names = [.. known.Where(name => name != "")];
        var alike = Spelling.Nearest(typed, names);
        return alike is not null ? $"Did you mean {Quote(alike)}?"
            : names is [] ? "The sales file has none."
            : $"Choose from {List(names)}.";
    }
}
