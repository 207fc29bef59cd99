using Assortment.Solver.Model;

namespace Assortment.Solver.OrTools;

/// <summary>Propositions 1 and 2 as the paper states them, for its MILP. They need d &gt; 0 and no negative margin.</summary>
internal readonly struct PaperPropositions(Parameters parameters, double leastMargin, double greatestMargin)
{
    public bool Hold => parameters.MinConservationRatio > 0 && leastMargin >= 0;

    // The floor gives way by its tolerance, and so must d here.
    private double Conservation => Tolerance.Floor(parameters.MinConservationRatio);

    /// <summary>Proposition 1: the least that adding the SKU to an allowed list gains.</summary>
    public double LeastGain(in Sku sku, double keepingCost) =>
        sku.Value - keepingCost - sku.Units * parameters.SubstitutionRatio / Conservation * greatestMargin;

    /// <summary>Proposition 1: the most that it gains.</summary>
    public double GreatestGain(in Sku sku, double keepingCost) =>
        sku.Value * (1 + parameters.SubstitutionRatio * (1 - Conservation) / Conservation)
        - keepingCost - sku.Units * parameters.SubstitutionRatio * leastMargin;

    /// <summary>Proposition 2: some optimal list keeps the SKU, provided that nothing forbids adding it.</summary>
    public bool IsSurelyKept(in Sku sku, double keepingCost) => Hold && LeastGain(sku, keepingCost) >= 0;
}
