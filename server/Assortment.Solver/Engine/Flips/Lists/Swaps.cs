using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Lists;

/// <summary>
/// Improves a list in which the rows block every flip that would gain, as the floors of a large chain do. Each SKU on
/// which the list and the relaxed solution differ is flipped all the same. The rows are then repaired by other SKUs,
/// and the whole is undone unless it gains.
/// </summary>
internal static class Swaps
{
    private const int MaxTries = 64;

    public static void Improve(WorkingList list, LinearRow[] rows, Relaxation relaxation, Effort effort)
    {
        bool IsInDoubt(int sku) => Math.Abs(relaxation.Shares[sku] - (list.Keep[sku] ? 1 : 0)) > Fraction.Least;
        double LinearLossOf(int sku) => (list.Keep[sku] ? 1 : -1) * relaxation.Linear.Weights[sku];

        int[] doubtful =
            [.. Enumerable.Range(0, list.Keep.Length).Where(IsInDoubt).OrderBy(LinearLossOf).Take(MaxTries)];
        var repair = new Repair(list, rows, effort);
        var best = (Keep: list.Keep.ToArray(), list.Objective);
        foreach (var sku in doubtful.Where(IsInDoubt).TakeWhile(_ => !effort.IsSpent))
        {
            list.Flip(sku);
            if (repair.TryApply(other => other == sku ? double.PositiveInfinity : LinearLossOf(other)))
            {
                list.FlipThoseThatGain(doubtful);
                best = list.Objective > best.Objective ? ([.. list.Keep], list.Objective) : best;
            }

            list.ChangeTo(best.Keep);
        }

        list.Improve((_, gain) => -gain);
    }
}
