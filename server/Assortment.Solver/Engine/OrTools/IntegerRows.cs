using Assortment.Solver.Engine.Rows;
using Google.OrTools.Sat;

namespace Assortment.Solver.Engine.OrTools;

/// <summary>Writes rows in CP-SAT's integers, rounded so that every list that meets a row still does.</summary>
internal static class IntegerRows
{
    // Fine enough that few lists slip through by rounding, and far from the sizes at which CP-SAT's sums overflow.
    private const double LargestSum = 1L << 40;

    // Rows that are whole at one of these multiples keep their small numbers, on which CP-SAT's cuts work best.
    private static readonly double[] UsualMultiples = [1, 2, 4, 6, 10, 12, 60, 100, 1000, 10_000];

    public static ConstraintProto Of(LinearRow row, IReadOnlyDictionary<int, int> variableOf)
    {
        var size = row.Terms.Sum(term => Math.Abs(term.Coefficient));
        var multiple = UsualMultiples.FirstOrDefault(
            usual => usual * size <= LargestSum && row.Terms.All(term => IsWhole(term.Coefficient * usual)),
            PowerOfTwoUpTo(LargestSum / size));

        var linear = new LinearConstraintProto();
        var roundedAway = 0.0;
        foreach (var term in row.Terms)
        {
            var exact = term.Coefficient * multiple;
            var rounded = Math.Round(exact);
            roundedAway += Math.Max(0, exact - rounded) + Math.Abs(exact) * 1e-15;
            linear.Vars.Add(variableOf[term.Sku]);
            linear.Coeffs.Add((long)rounded);
        }

        var min = Math.Ceiling(row.Min * multiple - roundedAway);
        linear.Domain.Add((long)Math.Clamp(min, -2 * LargestSum, 2 * LargestSum));
        linear.Domain.Add(long.MaxValue);
        return new ConstraintProto { Linear = linear };
    }

    /// <summary>Multiplying by it is exact.</summary>
    public static double PowerOfTwoUpTo(double limit) => Math.ScaleB(1, Math.Clamp(Math.ILogB(limit), -1000, 1000));

    private static bool IsWhole(double number) => Math.Abs(number - Math.Round(number)) <= 1e-13 * Math.Abs(number);
}
