using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Sensitivity;

/// <summary>Names one of the <see cref="Parameters"/>.</summary>
public enum Parameter
{
    SubstitutionRatio,
    KeepingCost,
    MinConservationRatio,
}

/// <summary>The values that a sweep gives one parameter, in any order.</summary>
public sealed record Axis(Parameter Parameter, ImmutableArray<double> Values);

/// <summary>A range of one parameter. <paramref name="Max"/> is infinite where it has no end.</summary>
public readonly record struct Interval(double Min, double Max);

internal static class ParameterAccess
{
    public static double ValueOf(this Parameters parameters, Parameter parameter) => parameter switch
    {
        Parameter.SubstitutionRatio => parameters.SubstitutionRatio,
        Parameter.KeepingCost => parameters.KeepingCost,
        _ => parameters.MinConservationRatio,
    };

    public static Parameters With(this Parameters parameters, Parameter parameter, double value) => parameter switch
    {
        Parameter.SubstitutionRatio => parameters with { SubstitutionRatio = value },
        Parameter.KeepingCost => parameters with { KeepingCost = value },
        _ => parameters with { MinConservationRatio = value },
    };

    public static CategoryProblem With(this CategoryProblem problem, Parameter parameter, double value) =>
        problem with { Parameters = problem.Parameters.With(parameter, value) };
}
