using System.CommandLine;

namespace Assortment.Cli.Options;

/// <summary>Adds options to a command. Values stay text until their reader can say what is wrong with them.</summary>
internal static class CommandExtensions
{
    public static Option<string> AddText(this Command command, string flag, string valueName, string description) =>
        command.Adopt(new Option<string>(flag) { HelpName = valueName, Description = description });

    public static Option<string[]> AddRepeatable(
        this Command command, string flag, string valueName, string description) =>
        command.Adopt(new Option<string[]>(flag) { HelpName = valueName, Description = $"{description} Repeatable." });

    public static Option<string> AddChoice(this Command command, string flag, string[] choices, string description) =>
        command.AddText(flag, string.Join('|', choices), description).AcceptOnlyFromAmong(choices);

    public static Option<bool> AddSwitch(this Command command, string flag, string description) =>
        command.Adopt(new Option<bool>(flag) { Description = description });

    public static double? GetNumber(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? Numbers.Parse(option.Name, text) : null;

    public static double? GetShare(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text
            ? Numbers.TryParseShare(text) ?? throw Numbers.Refusal(option.Name, text, Numbers.ExpectedShare)
            : null;

    private static Option<T> Adopt<T>(this Command command, Option<T> option)
    {
        command.Add(option);
        return option;
    }
}
