using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Flips.Branching;

/// <summary>
/// What deciding each free SKU against its reduced cost does to a list's measures: the surplus of each row, and last
/// the value of the linear bound.
/// </summary>
internal sealed class FlipTable
{
    private readonly double[] costs;
    private readonly List<int> skus = [];
    private readonly double[] changes;
    private readonly (int[] Flips, double[] Rates)?[] menus;

    public FlipTable(Relaxation relaxation, Listing[] decisions)
    {
        costs = relaxation.Costs;
        Keep = Array.ConvertAll(costs, cost => cost > 0);
        var flipOf = new int[costs.Length];
        for (var sku = 0; sku < costs.Length; sku++)
        {
            flipOf[sku] = decisions[sku] == Listing.Free ? skus.Count : -1;
            if (flipOf[sku] >= 0)
            {
                skus.Add(sku);
            }
        }

        Measures = relaxation.Rows.Length + 1;
        Start = new double[Measures];
        changes = new double[Count * Measures];
        menus = new (int[], double[])?[AnyFlip + 1];
        for (var row = 0; row < relaxation.Rows.Length; row++)
        {
            var (terms, min) = relaxation.Rows[row];
            var magnitude = Math.Abs(min);
            foreach (var (sku, coefficient) in terms)
            {
                Record(row, sku, flipOf[sku], coefficient);
                magnitude += Math.Abs(coefficient);
            }

            Start[row] += magnitude * RoundingError.OfSum(terms.Length) - min;
        }

        var linear = relaxation.Linear;
        Start[Value] = linear.Constant + RoundingError.OfFormula * linear.Magnitude;
        for (var sku = 0; sku < costs.Length; sku++)
        {
            Record(Value, sku, flipOf[sku], linear.Weights[sku]);
        }
    }

    /// <summary>The list in hand. At first it follows every reduced cost.</summary>
    public bool[] Keep { get; }

    /// <summary>The measures of that first list, with their rounding errors added.</summary>
    public double[] Start { get; }

    public int Count => skus.Count;

    public int Measures { get; }

    /// <summary>The last measure, and its menu.</summary>
    public int Value => Measures - 1;

    /// <summary>The menu of all flips.</summary>
    public int AnyFlip => Measures;

    public double LossOf(int flip) => Math.Abs(costs[skus[flip]]);

    public ReadOnlySpan<double> ChangesOf(int flip) => changes.AsSpan(flip * Measures, Measures);

    public void Toggle(int flip) => Keep[skus[flip]] ^= true;

    /// <summary>
    /// The flips that raise one measure, the cheapest first. A flip's rate is its reduced cost for each unit that it
    /// adds to the row, or for each unit of priced surplus that it uses up; among all flips, it is that cost itself.
    /// </summary>
    public (int[] Flips, double[] Rates) MenuFor(int menu) => menus[menu] ??= ListMenu(menu);

    private void Record(int measure, int sku, int flip, double coefficient)
    {
        Start[measure] += Keep[sku] ? coefficient : 0;
        if (flip >= 0)
        {
            changes[flip * Measures + measure] = Keep[sku] ? -coefficient : coefficient;
        }
    }

    private (int[] Flips, double[] Rates) ListMenu(int menu)
    {
        var flips = new int[Count];
        var rates = new double[Count];
        var length = 0;
        for (var flip = 0; flip < Count; flip++)
        {
            var change = menu == AnyFlip ? 1 : ChangesOf(flip)[menu];
            flips[length] = flip;
            rates[length] = LossOf(flip) / (menu == Value ? change + LossOf(flip) : change);
            length += change > 0 ? 1 : 0;
        }

        Array.Resize(ref flips, length);
        rates.AsSpan(0, length).Sort(flips.AsSpan());
        return (flips, rates);
    }
}
