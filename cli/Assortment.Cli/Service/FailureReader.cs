using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Cli.Rules;
using Assortment.Client;
using Assortment.V1;
using Grpc.Core;

namespace Assortment.Cli.Service;

/// <summary>Traces the fields of a request back to the stores, SKUs, rules and options that filled them.</summary>
/// <param name="server">For failures of the server as a whole.</param>
/// <param name="rules">The entries of the rule file.</param>
/// <param name="varied">The parameters of a sweep's axes, in order, or the one of a range.</param>
internal sealed class FailureReader(
    ServerName server, IReadOnlyList<RuleEntry> rules, IReadOnlyList<ModelParameter> varied)
{
    private const string CredentialsHint = $"The API key comes from the variable {ConnectionOptions.KeyVariable}, "
        + $"and a certificate from {CertificateOptions.CertificateFlag}.";

    private const string CertificateRefused =
        "The server hung up after the TLS handshake, as it does without a client certificate that it trusts.";

    public CallFailure Read(AssortmentException failure, Store? store) =>
        Read(failure, store, path => Subject(path, store));

    public CallFailure ReadOfChain(AssortmentException failure, SolveChainRequest chain) =>
        Read(failure, store: null, path => path switch
        {
            [("stores", int index), ..] => Subject(path, chain.Stores[index]),
            [("stores", _)] => "The stores ",
            [("rules", int category), ("rules", int rule), .. var rest] =>
                $"The range of {Names.Quote(chain.Rules[category].CategoryId)}, rule "
                + $"{RuleName(chain.Rules[category].Rules[rule].Id)}: {Key(rest)}",
            _ => Key(path),
        });

    private static string Key(FieldStep[] field) => field switch
    {
        [("parameters", _), var parameter] => $"{parameter.Name} in the rule file ",
        [.., (var name, int index)] => $"{name}[{index}] ",
        [.., var last] => $"{last.Name} ",
        [] => "",
    };

    private CallFailure Read(AssortmentException failure, Store? store, Func<FieldStep[], string> subject)
    {
        if (failure is InvalidRequestException { Violations: [_, ..] } invalid)
        {
            return ReadViolations(invalid, subject);
        }

        string[] ofServer = [$"{server.Text}: {failure.Message}"];
        string[] ofStore = [Subject([], store) + failure.Message];
        return failure.StatusCode switch
        {
            // After a handshake that went well, hanging up is how a server refuses a certificate, or the lack of one.
            _ when failure.Reason == ErrorReasons.HungUp && server.UsesTls =>
                new(ExitCode.Denied, [$"{server.Text}: {CertificateRefused}\n{CredentialsHint}"], EndsRun: true),
            _ when failure.Reason == ErrorReasons.SolverNotLoaded => new(ExitCode.Failure, ofServer, EndsRun: true),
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

    private CallFailure ReadViolations(InvalidRequestException failure, Func<FieldStep[], string> subject)
    {
        var faults = failure.Violations
            .Select(violation => (Path: FieldStep.PathOf(violation.Field), Predicate: $"{violation.Problem}."))
            .ToList();
        var byFlag = faults.GroupBy(fault => Flag(fault.Path)).Where(same => same.Key is not null);
        if (byFlag.Select(same => $"{same.Key} {same.First().Predicate}").ToList() is [_, ..] ofOptions)
        {
            return new(ExitCode.BadInput, ofOptions, EndsRun: true);
        }

        var messages = faults.ConvertAll(fault => subject(fault.Path) + fault.Predicate);
        if (failure.ViolationCount > faults.Count)
        {
            messages.Add(
                $"The request has {failure.ViolationCount} violations, of which the first {faults.Count} are listed.");
        }

        return new(ExitCode.BadInput, messages, EndsRun: false);
    }

    private string? Flag(FieldStep[] path) => path switch
    {
        // Whether SKUs have an attribute differs from store to store.
        [_, ("parameters", _), var entry] when entry.Name.Contains('[') => null,
        [("store" or "stores", _), ("parameters", _), var parameter, ..] => Flags.Of(parameter.Name),
        [("range_cost", _) cost] => Flags.Of(cost.Name),
        [("store", _), ("max_skus", _) cap] => Flags.Of(cap.Name),
        [("options", _), var option, ..] => Flags.Of(option.Name),
        [("axes", int axis), ..] => varied[axis].Flag,
        [("axes" or "range", _), ..] => string.Join(" by ", varied.Select(parameter => parameter.Flag)),
        [var share] when EstimateSubstitutionRatioRequest.Descriptor.FindFieldByName(share.Name) is not null =>
            Flags.Of(share.Name),
        _ => null,
    };

    /// <summary>The start of a sentence about the field, which the server's description completes.</summary>
    private string Subject(FieldStep[] path, Store? store) => (store, path) switch
    {
        (null, _) => "",
        (_, [_, ("categories", int index), .. var rest]) => Subject(rest, store, store.Categories[index]),
        (_, [_, ("id", _)]) => $"{Places.Of(store)}: id ",
        (_, [_, ("parameters", _), var entry]) => $"{Places.Of(store)}: --{entry.Name} ",
        _ => $"{Places.Of(store)}: ",
    };

    private string Subject(FieldStep[] path, Store store, Category category)
    {
        var (owner, field) = path switch
        {
            [("skus", int sku), .. var rest] => ($", SKU {Names.Quote(category.Skus[sku].Id)}", rest),
            [("rules", int rule), .. var rest] => ($", rule {RuleName(category.Rules[rule].Id)}", rest),
            _ => ("", path),
        };
        return $"{Places.Of(store, category.Id)}{owner}: {Key(field)}";
    }

    private string RuleName(string id) => $"{Names.Quote(id)} ({rules.First(entry => entry.Id == id).Source.Place})";
}
