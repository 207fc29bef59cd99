using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Sensitivity;

/// <summary>What one list earns as c or s varies, which is a straight line.</summary>
internal sealed class ProfitLine
{
    private readonly double intercept;
    private readonly double scale;
    private readonly double scaleSlope;

    public ProfitLine(CategoryProblem problem, Parameter parameter, ImmutableArray<bool> keep)
    {
        var atZero = problem.With(parameter, 0);
        Keep = keep;
        intercept = Evaluator.Evaluate(atZero, keep.AsSpan()).Objective;
        scale = Gap.ScaleOf(atZero);
        if (parameter == Parameter.SubstitutionRatio)
        {
            Slope = Evaluator.Evaluate(problem.With(parameter, 1), keep.AsSpan()).Objective - intercept;
            return;
        }

        for (var index = 0; index < keep.Length; index++)
        {
            if (problem.Skus[index].KeepingCost is null)
            {
                scaleSlope++;
                Slope -= keep[index] ? 1 : 0;
            }
        }
    }

    public ImmutableArray<bool> Keep { get; }

    public double Slope { get; }

    /// <summary>Whether this list earns more at <paramref name="value"/>, beyond the rounding of doubles.</summary>
    public bool Beats(ProfitLine other, double value) =>
        intercept - other.intercept + (Slope - other.Slope) * value
        > Gap.Noise(intercept + Slope * value, scale + scaleSlope * value);

    /// <summary>Where the two lists earn the same, held between two values.</summary>
    public double Crossing(ProfitLine other, double from, double to) => Slope == other.Slope
        ? from
        : Math.Clamp((intercept - other.intercept) / (other.Slope - Slope), Math.Min(from, to), Math.Max(from, to));
}
