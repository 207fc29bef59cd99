using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Reasons;

/// <summary>The sums of one list from which the effect of any single SKU follows at once.</summary>
internal sealed class ListTally
{
    private readonly CategoryProblem problem;
    private readonly ImmutableArray<bool> keep;

    // By SKU: the sums over all the others. Subtracting a SKU that is nearly the whole would leave only rounding.
    private readonly Sums[] others;

    // For each loyalty and group.
    private readonly Sums[][] groups;

    public ListTally(CategoryProblem problem, ImmutableArray<bool> keep)
    {
        this.problem = problem;
        this.keep = keep;
        others = new Sums[keep.Length];
        groups = [.. problem.Loyalties.Select(loyalty => new Sums[loyalty.GroupCount])];
        for (var sku = 0; sku < keep.Length; sku++)
        {
            others[sku] = All;
            All += Of(sku);
            for (var loyalty = 0; loyalty < groups.Length; loyalty++)
            {
                groups[loyalty][problem.Loyalties[loyalty].GroupOf[sku]] += Of(sku);
            }
        }

        var later = default(Sums);
        for (var sku = keep.Length - 1; sku >= 0; sku--)
        {
            others[sku] += later;
            later += Of(sku);
        }
    }

    public Sums All { get; }

    public Sums GroupOf(int loyalty, int sku) => groups[loyalty][problem.Loyalties[loyalty].GroupOf[sku]];

    /// <summary>
    /// Its own margin, plus that on the demand which it draws from the delisted SKUs, less the margin that the others
    /// would get on its own demand.
    /// </summary>
    public double IncrementalMarginOf(int index)
    {
        var (sku, rest) = (problem.Skus[index], others[index]);
        var withIt = rest.KeptUnits + sku.Units > 0 ? (rest.KeptValue + sku.Value) / (rest.KeptUnits + sku.Units) : 0;
        var withoutIt = rest.KeptUnits > 0 ? rest.KeptValue / rest.KeptUnits : 0;
        var substituted = problem.OpenShare * (rest.DelistedUnits * (withIt - withoutIt) - sku.Units * withoutIt);
        for (var loyalty = 0; loyalty < groups.Length && sku.Units > 0; loyalty++)
        {
            var (group, own) = (GroupOf(loyalty, index), Of(index));
            var drawn = (group.DelistedUnits - own.DelistedUnits) * sku.Value;
            var left = sku.Units * (group.KeptValue - own.KeptValue);
            substituted += problem.Loyalties[loyalty].Share * (drawn - left) / group.Units;
        }

        return sku.Value + problem.Parameters.SubstitutionRatio * substituted;
    }

    public bool BreaksFloorWithout(int sku)
    {
        var floor = Tolerance.Floor(problem.Parameters.MinConservationRatio * All.Units);
        return All.KeptUnits >= floor && others[sku].KeptUnits < floor;
    }

    private Sums Of(int index) => keep[index]
        ? new Sums(problem.Skus[index].Units, problem.Skus[index].Value, 0)
        : new Sums(0, 0, problem.Skus[index].Units);

    internal readonly record struct Sums(double KeptUnits, double KeptValue, double DelistedUnits)
    {
        public double Units => KeptUnits + DelistedUnits;

        public static Sums operator +(Sums left, Sums right) => new(
            left.KeptUnits + right.KeptUnits,
            left.KeptValue + right.KeptValue,
            left.DelistedUnits + right.DelistedUnits);
    }
}
