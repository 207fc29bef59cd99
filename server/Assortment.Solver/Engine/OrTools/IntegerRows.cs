using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Google.OrTools.Sat;
using Term = Assortment.Solver.Engine.Rows.Term;

namespace Assortment.Solver.Engine.OrTools;

/// <summary>
/// Writes rows into one model in CP-SAT's integers, rounded so that every list that meets a row still does. Each
/// shared total becomes one more variable, at the end of the model.
/// </summary>
internal sealed class IntegerRows(CpModelProto model, IReadOnlyDictionary<int, int> variableOf)
{
    // Fine enough that few lists slip through by rounding, and far from the sizes at which CP-SAT's sums overflow.
    private const double LargestSum = 1L << 40;

    // A share multiplies its total, so the two divide 54 of CP-SAT's 62 bits between them.
    private const double LargestTotal = 1L << 34;
    private const double FinestShare = 1L << 20;

    // A product of decimal fractions is whole within this, which is some hundreds of roundings.
    private const double WholeWithin = 1e-13;

    // Rows that are whole at one of these multiples keep their small numbers, on which CP-SAT's cuts work best.
    private static readonly double[] UsualMultiples = [1, 2, 4, 6, 10, 12, 60, 100, 1000, 10_000];

    private readonly Dictionary<SharedTotal, IntegerTotal> totals = [];

    /// <summary>Multiplying by it is exact.</summary>
    public static double PowerOfTwoUpTo(double limit) => Math.ScaleB(1, Math.Clamp(Math.ILogB(limit), -1000, 1000));

    public void Add(LinearRow row)
    {
        if (row.Total is { Terms.Length: > 0 } total)
        {
            AddShare(row, IntegerTotalOf(total));
            return;
        }

        var multiple = MultipleFor(row.Terms, LargestSum);
        var (linear, roundedAway, _) = Round(row.Terms, multiple);
        AddAtLeast(linear, row.Min * multiple - roundedAway, LargestSum);
    }

    private static double MultipleFor(Term[] terms, double largestSum)
    {
        var size = terms.Sum(term => Math.Abs(term.Coefficient));
        return UsualMultiples.FirstOrDefault(
            usual => usual * size <= largestSum && terms.All(term => IsWhole(term.Coefficient * usual, WholeWithin)),
            PowerOfTwoUpTo(largestSum / size));
    }

    private static bool IsWhole(double number, double within) =>
        Math.Abs(number - Math.Round(number)) <= within * Math.Abs(number);

    // In the total's own multiple, and then in one that makes the share whole but for its tolerance.
    private void AddShare(LinearRow row, IntegerTotal total)
    {
        var factor = UsualMultiples.FirstOrDefault(
            usual => IsWhole(row.TotalCoefficient * usual, 2 * Tolerance.Relative), FinestShare);
        var (linear, roundedAway, _) = Round(row.Terms, total.Multiple, (long)factor);
        var exact = row.TotalCoefficient * factor;
        var rounded = Math.Round(exact);
        linear.Vars.Add(total.Variable);
        linear.Coeffs.Add((long)rounded);
        var ofTotal = Math.Abs(exact) * total.Error
            + (Math.Max(0, exact - rounded) + Math.Abs(exact) * RoundingError.OfFormula) * total.Greatest;
        AddAtLeast(linear, (row.Min * total.Multiple - roundedAway) * factor - ofTotal, LargestTotal * FinestShare);
    }

    private IntegerTotal IntegerTotalOf(SharedTotal total)
    {
        if (!totals.TryGetValue(total, out var integer))
        {
            var multiple = MultipleFor(total.Terms, LargestTotal);
            var (linear, roundedAway, roundedIn) = Round(total.Terms, multiple);
            integer = new IntegerTotal(model.Variables.Count, multiple, linear.Coeffs.Sum(), roundedAway + roundedIn);
            model.Variables.Add(new IntegerVariableProto { Domain = { 0, integer.Greatest } });
            linear.Vars.Add(integer.Variable);
            linear.Coeffs.Add(-1);
            linear.Domain.Add([0, 0]);
            model.Constraints.Add(new ConstraintProto { Linear = linear });
            totals[total] = integer;
        }

        return integer;
    }

    // Also gives the most that rounding takes from a list's sum, and the most that it adds, before the factor.
    private (LinearConstraintProto Linear, double RoundedAway, double RoundedIn) Round(
        Term[] terms, double multiple, long factor = 1)
    {
        var linear = new LinearConstraintProto();
        double roundedAway = 0, roundedIn = 0;
        foreach (var term in terms)
        {
            var exact = term.Coefficient * multiple;
            var rounded = Math.Round(exact);
            roundedAway += Math.Max(0, exact - rounded) + Math.Abs(exact) * RoundingError.OfFormula;
            roundedIn += Math.Max(0, rounded - exact);
            linear.Vars.Add(variableOf[term.Sku]);
            linear.Coeffs.Add((long)rounded * factor);
        }

        return (linear, roundedAway, roundedIn);
    }

    private void AddAtLeast(LinearConstraintProto linear, double min, double largestSum)
    {
        linear.Domain.Add([(long)Math.Clamp(Math.Ceiling(min), -4 * largestSum, 4 * largestSum), long.MaxValue]);
        model.Constraints.Add(new ConstraintProto { Linear = linear });
    }

    /// <summary>The variable is Multiple times the total, give or take Error, and at most Greatest.</summary>
    private readonly record struct IntegerTotal(int Variable, double Multiple, long Greatest, double Error);
}
