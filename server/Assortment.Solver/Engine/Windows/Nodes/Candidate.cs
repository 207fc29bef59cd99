using System.Runtime.CompilerServices;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>The numbers of one SKU that the hot loops need, with its position in the category.</summary>
internal readonly record struct Candidate(int Sku, double Units, double Value, double Cost)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Candidate Of(CategoryProblem problem, int index)
    {
        ref readonly var sku = ref problem.Skus.ItemRef(index);
        return new Candidate(index, sku.Units, sku.Value, problem.KeepingCostOf(sku));
    }
}

/// <summary>V, R, K and the count of some SKUs.</summary>
internal readonly record struct Totals(double Units, double Value, double Cost, int Count)
{
    /// <summary>R/V; 0 when nothing sells.</summary>
    public double Margin => Units > 0 ? Value / Units : 0;

    public Totals Plus(in Candidate sku) => new(Units + sku.Units, Value + sku.Value, Cost + sku.Cost, Count + 1);

    public Totals Minus(in Candidate sku) => new(Units - sku.Units, Value - sku.Value, Cost - sku.Cost, Count - 1);
}
