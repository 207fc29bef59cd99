using Assortment.Solver.Solving;
using Google.Protobuf.WellKnownTypes;

namespace Assortment.Server.Requests;

/// <summary>A request's options, checked and with the defaults filled in.</summary>
internal readonly record struct RequestedOptions(SolveMethod Method, double RelativeGap, TimeSpan TimeLimit)
{
    private const double DefaultTimeLimitSeconds = 30;

    private static readonly Place OptionsPlace = new("options");

    public static RequestedOptions Read(V1.SolveOptions? given, ServerSettings settings, Violations violations) => new(
        given?.Method switch
        {
            null or V1.Method.Unspecified => settings.DefaultMethod,
            V1.Method.Auto => SolveMethod.Auto,
            V1.Method.CpSat => SolveMethod.CpSat,
            V1.Method.PaperMilp => SolveMethod.PaperMilp,
            _ => violations.UnknownValue<SolveMethod>(
                OptionsPlace, "method", (int)given.Method, "a Method from 0 to 3"),
        },
        given is { HasRelativeGap: true }
            ? violations.Check(OptionsPlace, "relative_gap", given.RelativeGap, Allowed.Share)
            : SolveSettings.DefaultRelativeGap,
        given?.TimeLimit is { } timeLimit
            ? ReadTimeLimit(timeLimit, settings, violations)
            : TimeSpan.FromSeconds(Math.Min(DefaultTimeLimitSeconds, settings.MaxTimeLimitSeconds)));

    public SolveSettings Until(Deadline deadline) =>
        new() { Method = Method, RelativeGap = RelativeGap, Deadline = deadline };

    private static TimeSpan ReadTimeLimit(Duration given, ServerSettings settings, Violations violations)
    {
        // Duration's own conversion throws for a malformed value.
        var seconds = given.Seconds + given.Nanos / 1e9;
        if (seconds <= 0)
        {
            violations.Add(OptionsPlace, "time_limit", $"must be above 0 seconds, but is {Echo.Number(seconds)}");
            return default;
        }

        var (limit, setting) = (settings.MaxTimeLimitSeconds, nameof(settings.MaxTimeLimitSeconds));
        return violations.CheckLimit(OptionsPlace, "time_limit", seconds, "seconds", limit, setting)
            ? TimeSpan.FromSeconds(seconds)
            : default;
    }
}
