using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Milp;

/// <summary>
/// The products of one store, with a variable for each pair of SKUs that sell in a group. With r = p*q,
/// <code>(Q_g - V_g)*R_g = the sum of (Q_g - q_j)*r_j*x_j - the sum over pairs of (q_i*r_j + q_j*r_i)*x_i*x_j</code>
/// </summary>
internal static class LoyalPairs
{
    public static void Write(MilpModel model, Follower follower)
    {
        var (store, positions) = follower;
        foreach (var loyalty in store.Loyalties)
        {
            var sold = Enumerable.Range(0, positions.Length).Where(index => store.Skus[index].Units > 0);
            foreach (var group in sold.GroupBy(index => loyalty.GroupOf[index]))
            {
                var members = group.Select(index => (store.Skus[index], positions[index])).ToList();
                WriteGroup(model, members, store.Parameters.SubstitutionRatio * loyalty.Share);
            }
        }
    }

    private static void WriteGroup(MilpModel model, List<(Sku Sku, int Position)> members, double loyalRatio)
    {
        var totalUnits = members.Sum(member => member.Sku.Units);
        var weight = loyalRatio / totalUnits;
        for (var index = 0; index < members.Count && model.MayGoOn; index++)
        {
            var (sku, position) = members[index];
            model.AddWeight(position, weight * (totalUnits - sku.Units) * sku.Value);
            foreach (var (other, otherPosition) in members.Take(index))
            {
                // The objective presses the variable against one side, so only that side needs rows.
                var loss = weight * (sku.Units * other.Value + other.Units * sku.Value);
                var both = model.AddVariable(0, 1, -loss);
                if (loss > 0)
                {
                    model.Add(
                        -1, double.PositiveInfinity, (both, 1), (model[position], -1), (model[otherPosition], -1));
                }
                else
                {
                    model.Add(double.NegativeInfinity, 0, (both, 1), (model[position], -1));
                    model.Add(double.NegativeInfinity, 0, (both, 1), (model[otherPosition], -1));
                }
            }
        }
    }
}
