using System.Text.RegularExpressions;
using Assortment.TestKit;

namespace Assortment.Cli.Tests.Manual;

/// <summary>A Markdown file, named by its path from the root of the repository.</summary>
internal sealed partial class ManualPage(string path)
{
    public string Text { get; } = File.ReadAllText(Path.Combine(Repository.Root, path));

    /// <summary>The arguments of each command of the tool.</summary>
    public IEnumerable<string> Commands => CommandsIn(Text);

    /// <summary>Each command whose block is followed by a block of text, with that text.</summary>
    public IEnumerable<(string Command, string Shown)> Transcripts => Transcript.Matches(Text)
        .Select(match => (CommandsIn(match.Groups["script"].Value).Single(), match.Groups["shown"].Value));

    /// <summary>The targets of its links and images, other than those on the web.</summary>
    public IEnumerable<string> Links => Link.Matches(Prose).Select(match => match.Value);

    /// <summary>The names that GitHub gives its headings.</summary>
    public IEnumerable<string> Anchors => Heading.Matches(Prose)
        .Select(match => Punctuation.Replace(match.Value, "").Replace(' ', '-').ToLowerInvariant());

    private string Prose => string.Concat(Text.Split("```").Where((_, index) => index % 2 == 0));

    [GeneratedRegex(@"(?<=^assortment |^dotnet run .*Assortment\.Cli -- )(?:.*\\\n)*.*", RegexOptions.Multiline)]
    private static partial Regex Command { get; }

    [GeneratedRegex(@"```sh\n(?<script>[^`]*)```\n\n```text\n(?<shown>[^`]*)```")]
    private static partial Regex Transcript { get; }

    [GeneratedRegex("""(?<=\]\(|src=")(?!https?:)[^)"]+""")]
    private static partial Regex Link { get; }

    [GeneratedRegex("(?<=^#+ ).*", RegexOptions.Multiline)]
    private static partial Regex Heading { get; }

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation { get; }

    /// <summary>The first block in this language.</summary>
    public string Block(string language) => Text.Split($"```{language}\n")[1].Split("\n```")[0];

    private static IEnumerable<string> CommandsIn(string text) =>
        Command.Matches(text).Select(match => match.Value.Replace("\\\n", ""));
}
