using System.Numerics;
using Assortment.Solver.Engine.Windows.Nodes;

namespace Assortment.Solver.Engine.Windows.Reductions;

/// <summary>
/// Units are often whole, or means over a few months, so a list's volume lies near a multiple of one step. Moving the
/// window's edges in to such multiples takes away the fraction that the relaxation could fill and no list can.
/// </summary>
internal static class VolumeLattice
{
    // Allows for means that were written with a few decimals, such as 43.8333.
    private const double LargestResidue = 0.005;

    private static readonly int[] Denominators = [.. Enumerable.Range(1, 60), 100, 1000];

    public static void Narrow(Decisions decisions, ref Node node)
    {
        var free = decisions.Free(node);
        foreach (var denominator in Denominators)
        {
            if (StepOf(free, denominator) is { } step)
            {
                node.Window = Snap(decisions, node, step);
                return;
            }
        }
    }

    private static double? StepOf(ReadOnlySpan<Candidate> free, int denominator)
    {
        var divisor = BigInteger.Zero;
        foreach (var sku in free)
        {
            var multiple = Math.Round(sku.Units * denominator);
            if (Math.Abs(sku.Units * denominator - multiple) > LargestResidue)
            {
                return null;
            }

            divisor = BigInteger.GreatestCommonDivisor(divisor, new BigInteger(multiple));
        }

        return divisor.IsZero ? null : (double)divisor / denominator;
    }

    // Sound for any step: the residues of all the SKUs are counted in.
    private static Window Snap(Decisions decisions, in Node node, double step)
    {
        var (low, high) = node.Window;
        var rounding = high * decisions.Padding;
        var (least, greatest) = (node.Kept.Units - rounding, node.Kept.Units + rounding);
        foreach (var sku in decisions.Free(node))
        {
            var residue = sku.Units - Math.Round(sku.Units / step) * step;
            (least, greatest) = (least + Math.Min(0, residue), greatest + Math.Max(0, residue));
        }

        return new Window(
            Math.Max(low, least + Math.Ceiling((low - greatest) / step) * step),
            Math.Min(high, greatest + Math.Floor((high - least) / step) * step));
    }
}
