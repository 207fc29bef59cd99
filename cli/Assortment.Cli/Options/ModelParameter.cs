using Assortment.V1;

namespace Assortment.Cli.Options;

/// <summary>One of s, c and d, under each name that it has in the tool.</summary>
/// <remarks><c>Key</c>: its name in the contract, in CSV and in rule files.</remarks>
internal sealed record ModelParameter(
    Parameter Kind,
    string Symbol,
    string Key,
    string Description,
    Func<Parameters, double> Get,
    Action<Parameters, double> Set)
{
    public static IReadOnlyList<ModelParameter> All { get; } =
    [
        new(
            Parameter.SubstitutionRatio,
            "s",
            "substitution_ratio",
            "The share of a delisted SKU's demand that moves to the kept ones, from 0 to 1. Default: 0.42.",
            parameters => parameters.SubstitutionRatio,
            (parameters, value) => parameters.SubstitutionRatio = value),
        new(
            Parameter.KeepingCost,
            "c",
            "keeping_cost",
            "What keeping one SKU costs per period, in the margins' currency. Default: 1.",
            parameters => parameters.KeepingCost,
            (parameters, value) => parameters.KeepingCost = value),
        new(
            Parameter.MinConservationRatio,
            "d",
            "min_conservation_ratio",
            "The least share of a category's units that the kept SKUs must hold, from 0 to 1. Default: 0.8.",
            parameters => parameters.MinConservationRatio,
            (parameters, value) => parameters.MinConservationRatio = value),
    ];

    public string Flag => Flags.Of(Key);

    /// <summary>s and d may be typed as the report prints them, in percent.</summary>
    public bool IsShare => Kind != Parameter.KeepingCost;

    public string Expected => IsShare ? Numbers.ExpectedShare : Numbers.Expected;

    public double? TryParse(string text) => IsShare ? Numbers.TryParseShare(text) : Numbers.TryParse(text);

    public static ModelParameter Of(Parameter kind) => All.Single(parameter => parameter.Kind == kind);
}

internal static class Flags
{
    /// <summary>Options are named after the contract's fields.</summary>
    public static string Of(string field) => $"--{field.Replace('_', '-')}";
}
