namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>Z = (1 - s)*R + s*Q*(R/V) - K.</summary>
/// <param name="DirectShare">1 - s.</param>
/// <param name="SubstitutableUnits">s*Q.</param>
internal readonly record struct PaperObjective(double DirectShare, double SubstitutableUnits)
{
    public double Of(in Totals list) => DirectShare * list.Value + SubstitutableUnits * list.Margin - list.Cost;
}
