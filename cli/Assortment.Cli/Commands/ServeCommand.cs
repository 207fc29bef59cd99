using System.CommandLine;
using Assortment.Cli.Options;
using Assortment.Server;

namespace Assortment.Cli.Commands;

internal sealed class ServeCommand : Command
{
    private const string SettingPrefix = "--";
    private const string IsStray = "is neither an option nor a setting such as --Assortment:SolverThreads 4.";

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
            Description = "A setting under Assortment:, Kestrel: or Logging:, as in --Assortment:SolverThreads 4. "
                + "docs/operations.md lists them.",
        };
        settings.Validators.Add(result =>
        {
            // Refused here, a mistyped option gets the nearest match and the exit code for bad input.
            if (FirstFault([.. result.Tokens.Select(token => token.Value)]) is { } fault)
            {
                result.AddError(fault);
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
    private static string? FirstFault(ReadOnlySpan<string> words, string? lastKey = null) => words switch
    {
        [] => null,
        [var pair, .. var rest] when pair.Split('=') is [var key, _, ..] && IsSetting(key) => FirstFault(rest, key),
        [var key, _, .. var rest] when IsSetting(key) => FirstFault(rest, key),
        [var key] when IsSetting(key) => $"'{key}' needs a value.",
        [var stray, ..] when lastKey is null || stray.StartsWith(SettingPrefix, StringComparison.Ordinal) =>
            $"'{stray.Split('=')[0]}' {IsStray}",
        _ => $"The word after the value of {lastKey} {IsStray}",
    };

    private static bool IsSetting(string key) =>
        key.StartsWith(SettingPrefix, StringComparison.Ordinal) && key.Contains(':', StringComparison.Ordinal);
}
