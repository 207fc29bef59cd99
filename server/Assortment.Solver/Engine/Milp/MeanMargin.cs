using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Model;
using Google.OrTools.LinearSolver;

namespace Assortment.Solver.Engine.Milp;

/// <summary>
/// The paper's linearisation (16)-(22) of one store, with y = R/V and z_j = y*x_j, and its valid inequality. Under
/// loyalty, s*(1 - L) stands for s. The paper takes margins to be positive. Here z also gets a lower big-M, the valid
/// inequality applies only where it holds, and lists that sell nothing, which would leave y free, are left out.
/// </summary>
internal static class MeanMargin
{
    private const double Infinity = double.PositiveInfinity;

    public static void Write(MilpModel model, Follower follower)
    {
        var (store, positions) = follower;
        var ratio = store.Parameters.SubstitutionRatio * store.OpenShare;
        foreach (var (sku, position) in store.Skus.Zip(positions))
        {
            model.AddWeight(position, (1 - ratio) * sku.Value - store.KeepingCostOf(sku));
        }

        var sold = store.Skus.Zip(positions, (sku, position) => (Sku: sku, Position: position))
            .Where(listed => listed.Sku.Units > 0)
            .ToList();
        if (sold.Count == 0 || !store.Followers.IsEmpty)
        {
            return;
        }

        // Tolerances are absolute, so units and margins are measured in sizes typical of this store.
        var totalUnits = sold.Sum(listed => listed.Sku.Units);
        var unit = totalUnits / sold.Count;
        var largestMargin = sold.Max(listed => Math.Abs(listed.Sku.UnitMargin));
        var money = largestMargin > 0 ? largestMargin : 1;
        var least = sold.Min(listed => listed.Sku.UnitMargin) / money;
        var greatest = sold.Max(listed => listed.Sku.UnitMargin) / money;
        var floor = Tolerance.Floor(store.Parameters.MinConservationRatio * totalUnits);

        var meanMargin = model.AddVariable(least, greatest, ratio * totalUnits * largestMargin);
        var balance = model.Add(0, 0);
        var validInequality = model.Add(least >= 0 ? 0 : -Infinity, Infinity, (meanMargin, -floor / unit));
        foreach (var (sku, position) in sold.TakeWhile(_ => model.MayGoOn))
        {
            var product = AddProduct(model, model[position], meanMargin, Math.Min(0, least), Math.Max(0, greatest));
            balance.SetCoefficient(model[position], sku.Value / unit / money);
            balance.SetCoefficient(product, -sku.Units / unit);
            validInequality.SetCoefficient(model[position], sku.Value / unit / money);
        }

        if (floor == 0)
        {
            model.Add(new LinearRow([.. sold.Select(listed => new Term(listed.Position, 1))], 1));
        }
    }

    // z = y*x. With lowM = 0 these are (18) to (20), and the z >= 0 that they need.
    private static Variable AddProduct(MilpModel model, Variable kept, Variable meanMargin, double lowM, double highM)
    {
        var product = model.AddVariable(lowM, highM, money: 0);
        model.Add(-Infinity, -lowM, (product, 1), (meanMargin, -1), (kept, -lowM));
        model.Add(-highM, Infinity, (product, 1), (meanMargin, -1), (kept, -highM));
        model.Add(-Infinity, 0, (product, 1), (kept, -highM));
        if (lowM < 0)
        {
            model.Add(0, Infinity, (product, 1), (kept, -lowM));
        }

        return product;
    }
}
