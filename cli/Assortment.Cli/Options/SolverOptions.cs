using System.CommandLine;
using Assortment.V1;
using Google.Protobuf.WellKnownTypes;
using Method = Assortment.V1.Method;

namespace Assortment.Cli.Options;

/// <summary>The options for how to solve, and for how long.</summary>
internal sealed class SolverOptions(Command command)
{
    private const double MaxSeconds = 1e9;

    private static readonly Dictionary<string, Method> Methods = new()
    {
        ["auto"] = Method.Auto,
        ["cp-sat"] = Method.CpSat,
        ["paper-milp"] = Method.PaperMilp,
    };

    private readonly Option<string> method = command.AddChoice(
        "--method", [.. Methods.Keys], "How to solve; each is exact. Default: the server's, usually auto.");

    private readonly Option<string> timeLimit = command.AddText(
        "--time-limit",
        "SECONDS",
        "The time for one store at one set of parameters, or for one plan of ranges. Default: 30.");

    private readonly Option<string> relativeGap = command.AddText(
        "--relative-gap", "GAP", "How near its bound a list must be to count as optimal. Default: 1e-6.");

    public SolveOptions Read(ParseResult parsed)
    {
        var options = new SolveOptions();
        if (parsed.GetValue(this.method) is { } method)
        {
            options.Method = Methods[method];
        }

        if (parsed.GetNumber(timeLimit) is { } seconds)
        {
            options.TimeLimit = seconds is > 0 and <= MaxSeconds
                ? Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds))
                : throw Numbers.Refusal(timeLimit.Name, $"{seconds}", $"it must be above 0 and at most {MaxSeconds}");
        }

        if (parsed.GetNumber(relativeGap) is { } gap)
        {
            options.RelativeGap = gap;
        }

        return options;
    }
}
