namespace Assortment.Files.Values;

/// <summary>A fault of one row, which the user may choose to skip. It never leaves the library.</summary>
/// <param name="place">The file, row and column.</param>
/// <param name="cause">A sentence without its full stop.</param>
/// <param name="cure">An option that may settle it, other than skipping.</param>
internal sealed class BadRowException(string place, string cause, string? cure = null) : Exception($"{place}: {cause}")
{
    public BadFileException AsRefusal(Func<string, bool> wasGiven)
    {
        var pass = cure is null || wasGiven(cure) ? "" : $", or pass {cure}";
        var skip = wasGiven("--skip-bad-rows") ? "" : ", or leave such rows out with --skip-bad-rows";
        return new($"{Message}. Correct it{pass}{skip}.");
    }
}
