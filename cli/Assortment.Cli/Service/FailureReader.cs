using System.Globalization;
using System.Text.RegularExpressions;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Rules;
using Assortment.Client;
using Assortment.V1;
using Grpc.Core;

namespace Assortment.Cli.Service;

/// <summary>Traces the fields of a request back to the stores, SKUs, rules and options that filled them.</summary>
/// <param name="serverName">For failures of the server as a whole.</param>
/// <param name="rules">The entries of the rule file.</param>
/// <param name="varied">The parameters of a sweep's axes, in order, or the one of a range.</param>
internal sealed partial class FailureReader(
    string serverName, IReadOnlyList<RuleEntry> rules, IReadOnlyList<ModelParameter> varied)
{
    private const string CredentialsHint = $"The API key comes from the variable {ConnectionOptions.KeyVariable}, "
        + $"and a certificate from {CertificateOptions.CertificateFlag}.";

    public CallFailure Read(AssortmentException failure, Store? store)
    {
        if (failure is InvalidRequestException { Violations: [_, ..] } invalid)
        {
            return ReadViolations(invalid, store);
        }

        string[] ofServer = [$"{serverName}: {failure.Message}"], ofStore = [Subject("", store) + failure.Message];
        return failure.StatusCode switch
        {
            StatusCode.Unavailable => new(ExitCode.Unreachable, ofServer, EndsRun: true),
            StatusCode.Unauthenticated or StatusCode.PermissionDenied =>
                new(ExitCode.Denied, [$"{ofServer[0]}\n{CredentialsHint}"], EndsRun: true),
            StatusCode.Unimplemented => new(ExitCode.Failure, ofServer, EndsRun: true),

            // The SDK has already waited for room.
            _ when failure.RetryAfter is not null => new(ExitCode.Failure, ofServer, EndsRun: true),
            StatusCode.InvalidArgument or StatusCode.ResourceExhausted =>
                new(ExitCode.BadInput, ofStore, EndsRun: false),
            _ => new(ExitCode.Failure, ofStore, EndsRun: false),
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

    private CallFailure ReadViolations(InvalidRequestException failure, Store? store)
    {
        var byFlag = failure.Violations.GroupBy(violation => Flag(violation.Field)).Where(same => same.Key is not null);
        if (byFlag.Select(same => $"{same.Key} {Predicate(same.First())}").ToList() is [_, ..] ofOptions)
        {
            return new(ExitCode.BadInput, ofOptions, EndsRun: true);
        }

        var listed = failure.Violations.Select(violation => Subject(violation.Field, store) + Predicate(violation));
        var omitted = Omission().Matches(failure.Message).Select(sentence => sentence.Value);
        return new(ExitCode.BadInput, [.. listed, .. omitted], EndsRun: false);
    }

    private string? Flag(string field) =>
        OptionField().Match(field) is { Success: true } option ? Flags.Of(option.Groups["name"].Value)
        : VariedField().Match(field) is not { Success: true } axes ? null
        : axes.Groups["axis"] is { Success: true } axis ? varied[Index(axis)].Flag
        : string.Join(" by ", varied.Select(parameter => parameter.Flag));

    /// <summary>The start of a sentence about the field, which the server's description completes.</summary>
    private string Subject(string field, Store? store)
    {
        if (store is null)
        {
            return "";
        }

        if (CategoryField().Match(field) is not { Success: true } match)
        {
            return $"{Places.Of(store)}: {(field == "store.id" ? "id " : "")}";
        }

        var category = store.Categories[Index(match.Groups["category"])];
        var place = Places.Of(store, category.Id);
        if (match.Groups["sku"] is { Success: true } sku)
        {
            place += $", SKU {Names.Quote(category.Skus[Index(sku)].Id)}";
        }
        else if (match.Groups["rule"] is { Success: true } rule)
        {
            var entry = rules.First(entry => entry.Id == category.Rules[Index(rule)].Id);
            place += $", rule {Names.Quote(entry.Id)} ({entry.Source.Place})";
        }

        return field[match.Length..].Split('.') switch
        {
            ["", "parameters", var key] => $"{place}: {key} in the rule file ",
            ["", .., var key] => $"{place}: {key} ",
            _ => $"{place}: ",
        };
    }
}
