using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Reasons;

/// <summary>
/// Where a delisted SKU's units go. A kept SKU gets more of them the more it sells, and the more groups the two share.
/// So the largest takers are among the best sellers of the category, of each of its groups, and of each overlap of
/// those groups.
/// </summary>
internal sealed class Destinations
{
    private const int MostNamed = 3;

    private readonly CategoryProblem problem;
    private readonly ListTally tally;

    // For each set of loyalties: by SKU, the cell of those that share all these groups, and each cell's best sellers.
    private readonly List<(int[] CellOf, List<int>?[] BestSellers)> partitions = [];

    public Destinations(CategoryProblem problem, ImmutableArray<bool> keep, ListTally tally)
    {
        this.problem = problem;
        this.tally = tally;
        var sellers = Enumerable.Range(0, keep.Length)
            .Where(sku => keep[sku] && problem.Skus[sku].Units > 0)
            .OrderByDescending(sku => problem.Skus[sku].Units)
            .ToList();
        List<int[]> cellings = [new int[keep.Length]];
        foreach (var loyalty in problem.Loyalties)
        {
            cellings.AddRange(cellings.ConvertAll(cellOf => Refine(cellOf, loyalty)));
        }

        foreach (var cellOf in cellings)
        {
            var bestSellers = new List<int>?[cellOf.DefaultIfEmpty().Max() + 1];
            foreach (var sku in sellers.Where(sku => bestSellers[cellOf[sku]] is not { Count: MostNamed }))
            {
                (bestSellers[cellOf[sku]] ??= []).Add(sku);
            }

            partitions.Add((cellOf, bestSellers));
        }
    }

    public double LostUnitsOf(int delisted)
    {
        var units = problem.Skus[delisted].Units;
        var staying = tally.All.KeptUnits > 0 ? problem.OpenShare : 0;
        for (var loyalty = 0; loyalty < problem.Loyalties.Length && units > 0; loyalty++)
        {
            var group = tally.GroupOf(loyalty, delisted);
            staying += problem.Loyalties[loyalty].Share * group.KeptUnits / group.Units;
        }

        return units * Math.Max(0, 1 - problem.Parameters.SubstitutionRatio * staying);
    }

    public ImmutableArray<Transfer> LargestFor(int delisted) =>
    [
        .. partitions.SelectMany(partition => partition.BestSellers[partition.CellOf[delisted]] ?? [])
            .Distinct()
            .Select(kept => new Transfer(kept, UnitsMoved(delisted, kept)))
            .Where(transfer => transfer.Units > 0)
            .OrderBy(transfer => (-transfer.Units, transfer.Sku))
            .Take(MostNamed),
    ];

    private static int[] Refine(int[] cellOf, Loyalty loyalty)
    {
        var cells = new Dictionary<(int Cell, int Group), int>();
        var refined = new int[cellOf.Length];
        for (var sku = 0; sku < refined.Length; sku++)
        {
            cells.TryAdd((cellOf[sku], loyalty.GroupOf[sku]), cells.Count);
            refined[sku] = cells[(cellOf[sku], loyalty.GroupOf[sku])];
        }

        return refined;
    }

    private double UnitsMoved(int delisted, int kept)
    {
        var pull = problem.OpenShare / tally.All.KeptUnits;
        foreach (var (index, loyalty) in problem.Loyalties.Index())
        {
            var isShared = loyalty.GroupOf[kept] == loyalty.GroupOf[delisted];
            pull += isShared ? loyalty.Share / tally.GroupOf(index, kept).Units : 0;
        }

        return problem.Parameters.SubstitutionRatio * problem.Skus[delisted].Units * (problem.Skus[kept].Units * pull);
    }
}
