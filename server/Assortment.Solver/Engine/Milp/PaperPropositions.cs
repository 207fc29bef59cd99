using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Milp;

/// <summary>Propositions 1 and 2 as the paper states them, for its MILP.</summary>
internal readonly struct PaperPropositions(Parameters parameters, double leastMargin, double greatestMargin)
{
    /// <summary>Proposition 1: the least that adding the SKU to an allowed list gains. Here too, d gives way.</summary>
    public double LeastGain(in Sku sku, double keepingCost) => sku.Value - keepingCost
        - sku.Units * parameters.SubstitutionRatio / Tolerance.Floor(parameters.MinConservationRatio) * greatestMargin;

    /// <summary>
    /// Proposition 2: some optimal list keeps the SKU, provided that nothing forbids adding it. It fails at d = 0, and
    /// where a margin is negative.
    /// </summary>
    public bool IsSurelyKept(in Sku sku, double keepingCost) =>
        parameters.MinConservationRatio > 0 && leastMargin >= 0 && LeastGain(sku, keepingCost) >= 0;
}
