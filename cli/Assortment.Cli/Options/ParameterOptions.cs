using System.CommandLine;
using Assortment.V1;

namespace Assortment.Cli.Options;

/// <summary>The options for s, c and d. What may be typed for them is the command's choice.</summary>
internal sealed class ParameterOptions
{
    private readonly Dictionary<Option<string>, ModelParameter> options = [];

    /// <remarks><c>form</c>: what the help shows for a value; the parameter's letter if null.</remarks>
    public ParameterOptions(Command command, string? form)
    {
        foreach (var parameter in ModelParameter.All)
        {
            var option = command.AddText(
                parameter.Flag, form ?? parameter.Symbol.ToUpperInvariant(), parameter.Description);
            options.Add(option, parameter);
        }
    }

    /// <summary>The options that were given, in the order in which they were typed.</summary>
    public IReadOnlyList<TypedParameter> Read(ParseResult parsed) =>
    [
        .. options.Where(pair => parsed.GetResult(pair.Key) is not null)
            .OrderBy(pair => parsed.Tokens.TakeWhile(token => token.Value != pair.Key.Name).Count())
            .Select(pair => new TypedParameter(pair.Value, parsed.GetRequiredValue(pair.Key))),
    ];

    /// <summary>Reads each as a single number. The rest are left to the service's defaults.</summary>
    public static Parameters Fix(IEnumerable<TypedParameter> typed)
    {
        var parameters = new Parameters();
        foreach (var (parameter, text) in typed)
        {
            parameter.Set(
                parameters,
                parameter.TryParse(text) ?? throw Numbers.Refusal(parameter.Flag, text, parameter.Expected));
        }

        return parameters;
    }
}

internal sealed record TypedParameter(ModelParameter Parameter, string Text);
