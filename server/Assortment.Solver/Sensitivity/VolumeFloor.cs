using Assortment.Solver.Model;

namespace Assortment.Solver.Sensitivity;

/// <summary>The values of d that allow a list: all up to its B.</summary>
internal static class VolumeFloor
{
    public static bool Allows(in Metrics list, double floor) =>
        list.KeptUnits >= Tolerance.Floor(floor * list.TotalUnits);

    public static double Highest(in Metrics list) => Math.Min(list.VolumeRetainedRatio ?? 1, 1);

    /// <summary>A d that rules the list out, and none that keeps more volume by more than the tolerance.</summary>
    public static double JustAbove(CategoryProblem problem, in Metrics list) => list.KeptUnits > 0
        ? Highest(list) * (1 + 2 * Tolerance.Relative)
        : problem.Skus.Where(sku => sku.Units > 0).Min(sku => sku.Units) / list.TotalUnits / 2;
}
