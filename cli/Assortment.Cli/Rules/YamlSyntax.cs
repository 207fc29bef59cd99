using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Assortment.Cli.Rules;

/// <summary>Finds the faults that the loader would report without their line, or overflow its stack on.</summary>
internal static class YamlSyntax
{
    private const int MaxDepth = 16;

    /// <exception cref="YamlException">With the place of the fault.</exception>
    public static void Check(string text)
    {
        var parser = new Parser(new StringReader(text));
        HashSet<AnchorName> anchors = [];
        var depth = 0;
        var last = Mark.Empty;
        try
        {
            for (; parser.MoveNext() && parser.Current is { } current; last = current.Start)
            {
                depth += current.NestingIncrease;
                anchors.Add((current as NodeEvent)?.Anchor ?? AnchorName.Empty);
                if (depth > MaxDepth)
                {
                    throw new YamlException(current.Start, current.End, "it is nested too deeply.");
                }

                if (current is AnchorAlias alias && !anchors.Contains(alias.Value))
                {
                    throw new YamlException(current.Start, current.End, $"put '*{alias.Value}' in quotes.");
                }
            }
        }
        catch (YamlException e) when (e.Start.Line < last.Line)
        {
            throw new YamlException(last, last, $"{e.Message} Look here and in the next line.");
        }
    }
}
