using System.Globalization;
using System.Text.RegularExpressions;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Client;
using Assortment.V1;
using Grpc.Core;

namespace Assortment.Cli.Service;

/// <summary>Why a call failed, in the user's terms.</summary>
/// <remarks><c>EndsRun</c>: the fault lies in an option or the server, so every other store would fail alike.</remarks>
internal sealed record CallFailure(ExitCode Code, IReadOnlyList<string> Messages, bool EndsRun)
{
    public ExitCode Tell(Terminal terminal)
    {
        foreach (var message in Messages)
        {
            terminal.Tell(Severity.Error, message);
        }

        return Code;
    }
}

/// <summary>Traces the fields of a request back to the stores, SKUs, rules and options that filled them.</summary>
/// <remarks><c>varied</c>: the parameters of a sweep's axes, in order, or the one of a range.</remarks>
internal sealed partial class FailureReader(
    string serverName, IReadOnlyList<ModelParameter> varied)
{
    public CallFailure Read(AssortmentException failure, Store? store)
    {
        if (failure is InvalidRequestException { Violations: [_, ..] violations })
        {
            var ofOptions = violations.Where(violation => Flag(violation.Field) is not null).ToList();
            var messages = ofOptions is []
                ? violations.Select(violation => $"{Subject(violation.Field, store)} {Predicate(violation)}")
                : ofOptions.Select(violation => $"{Flag(violation.Field)} {Predicate(violation)}");
            var omission = Omission().Matches(failure.Message).Select(sentence => sentence.Value);
            return new(ExitCode.BadInput, [.. messages, .. omission], EndsRun: ofOptions is not []);
        }

        return failure.StatusCode switch
        {
            StatusCode.Unavailable =>
                new(ExitCode.Unreachable, [$"{serverName}: {failure.Message}"], EndsRun: true),
            StatusCode.InvalidArgument or StatusCode.ResourceExhausted when failure.RetryAfter is null =>
                new(ExitCode.BadInput, [$"{Subject("", store)} {failure.Message}"], EndsRun: false),
            StatusCode.Unimplemented or StatusCode.Unauthenticated or StatusCode.PermissionDenied =>
                new(ExitCode.Failure, [$"{serverName}: {failure.Message}"], EndsRun: true),
            _ => new(ExitCode.Failure, [$"{Subject("", store)} {failure.Message}"], EndsRun: false),
        };
    }

    private static string Predicate(FieldViolation violation) => $"{Owner().Replace(violation.Description, "")}.";

    private static int Index(Group digits) => int.Parse(digits.ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"^(?:store\.parameters\.|options\.|store\.(?=max_skus)|(?=buys_|delays|return_))(?<name>\w+)")]
    private static partial Regex OptionField();

    [GeneratedRegex(@"^(?:range|axes(?:\[(?<axis>\d+)\])?)")]
    private static partial Regex VariedField();

    [GeneratedRegex(@"^store\.categories\[(?<category>\d+)\](?:\.skus\[(?<sku>\d+)\]|\.rules\[(?<rule>\d+)\])?")]
    private static partial Regex CategoryField();

    // The subject names the SKU, rule or category already.
    [GeneratedRegex(@" \((?:SKU|rule|category) .*\)$")]
    private static partial Regex Owner();

    [GeneratedRegex(@"^The request has \d+ violations, of which the first \d+ are listed\.")]
    private static partial Regex Omission();

    private string? Flag(string field) =>
        OptionField().Match(field) is { Success: true } option ? Flags.Of(option.Groups["name"].Value)
        : VariedField().Match(field) is not { Success: true } axes ? null
        : axes.Groups["axis"] is { Success: true } axis ? varied[Index(axis)].Flag
        : string.Join(", ", varied.Select(parameter => parameter.Flag));

    private static string Subject(string field, Store? store)
    {
        if (store is null)
        {
            return "The survey:";
        }

        if (CategoryField().Match(field) is not { Success: true } match)
        {
            return $"{Places.Of(store)}:{(field == "store.id" ? " its id" : "")}";
        }

        var category = store.Categories[Index(match.Groups["category"])];
        var place = Places.Of(store, category.Id);
        if (match.Groups["sku"] is { Success: true } sku)
        {
            place += $", SKU {Names.Quote(category.Skus[Index(sku)].Id)}";
        }

        return field[match.Length..].Split('.') switch
        {
            ["", "parameters", var key] => $"{place}: {key} in the rule file",
            ["", .., var key] => $"{place}: {key}",
            _ => $"{place}:",
        };
    }
}
