using System.CommandLine;
using Assortment.Cli.Options;
using Assortment.Server;

namespace Assortment.Cli.Commands;

internal sealed class ServeCommand : Command
{
    private const string SettingPrefix = "--";

    public ServeCommand()
        : base("serve", "Run the gRPC server until Ctrl-C.")
    {
        Option<string>[] options =
        [
            this.AddText("--urls", "URL[;URL]", "Where to listen. Default: http://127.0.0.1:50051."),
            this.AddText("--settings", "FILE", "A JSON file of settings."),
        ];
        var settings = new Argument<string[]>("SETTING")
        {
            Description = "Any setting of the server, as in --Assortment:SolverThreads 4.",
        };
        settings.Validators.Add(result =>
        {
            // The server would pass over a stray word or a mistyped option in silence.
            if (FirstStray([.. result.Tokens.Select(token => token.Value)]) is { } stray)
            {
                result.AddError($"{stray} is neither an option nor a setting such as --Assortment:SolverThreads 4.");
            }
        });
        Add(settings);

        SetAction((parsed, token) => AssortmentServer.RunAsync(
            [
                .. options.Where(option => parsed.GetValue(option) is not null)
                    .Select(option => $"{option.Name}={parsed.GetValue(option)}"),
                .. parsed.GetValue(settings) ?? [],
            ],
            token));
    }

    /// <summary>Names the word without repeating what may be a key or a password.</summary>
    private static string? FirstStray(ReadOnlySpan<string> words, string? lastKey = null) => words switch
    {
        [] => null,
        [var pair, .. var rest] when pair.Split('=') is [var key, _, ..] && IsSetting(key) => FirstStray(rest, key),
        [var key, _, .. var rest] when IsSetting(key) => FirstStray(rest, key),
        [var stray, ..] when lastKey is null || stray.StartsWith(SettingPrefix, StringComparison.Ordinal) =>
            $"'{stray.Split('=')[0]}'",
        _ => $"The word after the value of {lastKey}",
    };

    private static bool IsSetting(string key) =>
        key.StartsWith(SettingPrefix, StringComparison.Ordinal) && key.Contains(':', StringComparison.Ordinal);
}
