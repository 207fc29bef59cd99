namespace Assortment.Solver.Model;

/// <summary>
/// Where the demand for a list's delisted SKUs goes. A delisted i sends a kept j the units
/// <code>s * q_i * q_j * ((1 - L)/V + the sum of l/Q_g over the groups g that they share)</code>
/// where L is the sum of all loyalties l, and Q_g the units of the group.
/// </summary>
internal readonly struct Substitution
{
    private readonly CategoryProblem problem;

    // For each loyalty and group, the units that its loyal shoppers add to each unit that it keeps.
    private readonly double[][] loyalGrowth;

    public Substitution(CategoryProblem problem, ReadOnlySpan<bool> keep, double keptUnits, double delistedUnits)
    {
        this.problem = problem;
        var ratio = problem.Parameters.SubstitutionRatio;

        // With nothing on sale there is nothing to switch to.
        MovedUnits = keptUnits > 0 ? ratio * problem.OpenShare * delistedUnits : 0;
        OpenGrowth = keptUnits > 0 ? MovedUnits / keptUnits : 0;
        loyalGrowth = problem.Loyalties.IsEmpty ? [] : new double[problem.Loyalties.Length][];
        for (var index = 0; index < loyalGrowth.Length; index++)
        {
            var loyalty = problem.Loyalties[index];
            var groups = new (double Kept, double Value, double Delisted)[loyalty.GroupCount];
            for (var position = 0; position < keep.Length; position++)
            {
                ref readonly var sku = ref problem.Skus.ItemRef(position);
                ref var group = ref groups[loyalty.GroupOf[position]];
                group.Kept += keep[position] ? sku.Units : 0;
                group.Value += keep[position] ? sku.Value : 0;
                group.Delisted += keep[position] ? 0 : sku.Units;
            }

            var growth = loyalGrowth[index] = new double[groups.Length];
            for (var group = 0; group < groups.Length; group++)
            {
                var (kept, value, delisted) = groups[group];
                growth[group] = delisted > 0 ? ratio * loyalty.Share * delisted / (kept + delisted) : 0;
                MovedUnits += growth[group] * kept;
                LoyalMargin += growth[group] * value;
            }
        }
    }

    /// <summary>The units that reach a kept SKU.</summary>
    public double MovedUnits { get; }

    /// <summary>The units that shoppers without a loyalty add to each kept unit.</summary>
    public double OpenGrowth { get; }

    /// <summary>The margin on what loyal shoppers buy instead.</summary>
    public double LoyalMargin { get; }

    /// <summary>The units that all shoppers add to each unit of a kept SKU.</summary>
    public double GrowthOf(int sku)
    {
        var growth = OpenGrowth;
        for (var index = 0; index < loyalGrowth.Length; index++)
        {
            growth += loyalGrowth[index][problem.Loyalties[index].GroupOf[sku]];
        }

        return growth;
    }
}
