using System.Collections.Immutable;
using Assortment.Solver.Chains;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Server.Memory;

/// <summary>
/// The bytes that each part of a call takes, native memory included. The figures are peaks of the whole process,
/// measured and rounded up; the benchmark suite <c>budget</c> checks them. What any solve takes however small it is,
/// such as OR-Tools' code, is bounded by the number of threads and left out.
/// </summary>
internal static class MemoryEstimate
{
    /// <summary>A call's stream and buffers.</summary>
    public const int Call = 64 << 10;

    /// <summary>A parsed message, with its place in a list.</summary>
    public const int Message = 150;

    /// <summary>An item of a list of strings or numbers, with its entry in an index such as that of the tags.</summary>
    public const int ListItem = 100;

    /// <summary>Beyond its message: its map of attributes, the solver's copy, its id's entry and its result.</summary>
    public const int Sku = 350;

    /// <summary>Beyond its message: its problem, its waiting solve and its result.</summary>
    public const int Category = 2000;

    /// <summary>One entry of a category's loyalty, in its problem and in its result.</summary>
    public const int LoyaltyOfCategory = 500;

    /// <summary>An analysis varies each category, and holds a few variants for each thread at once.</summary>
    private const int VariantOfSku = 100;

    private const int SearchOfSku = 120;
    private const int LinearProgramOfSku = 2000;
    private const int PaperMilpOfSku = 30_000;
    private const int Row = 1500;
    private const int Term = 250;
    private const int PaperMilpOfPair = 3500;
    private const int ReasonOfSku = 700;

    /// <summary>The search over flips has an entry for each SKU of each store, and one more for each loyalty.</summary>
    private const int FlipSearchOfEntry = 1000;

    /// <summary>A hard search keeps cores for later: at most a copy of its entries for each SKU, up to a cap.</summary>
    private const int WaitingCoreOfEntry = 35;
    private const int MostForWaitingCores = 140_000_000;

    private const int GroupingOfEntry = 300;

    /// <summary>A string has two bytes for each character, and may come back in the response.</summary>
    public static long Text(int bytes) => 24 + 3L * bytes;

    /// <summary>Packed numbers are parsed into a list that grows, and copied once.</summary>
    public static long Numbers(int bytes) => 4L * bytes;

    /// <summary>What an analysis holds for one thread, beside its solve.</summary>
    public static long Variants(CategoryProblem problem) => Category + (long)VariantOfSku * problem.Skus.Length;

    /// <summary>What a category of a chain holds between its solves.</summary>
    public static long Groupings(ChainCategory category) =>
        GroupingOfEntry * category.Stores.Sum(store => EntriesOf(store.Problem));

    /// <summary>Valuing one list, and checking it against the rules.</summary>
    public static long Evaluation(CategoryProblem problem) => Model(problem, SolveMethod.Auto);

    /// <summary>The reasons for one list, in which each term of a rule may block a SKU.</summary>
    public static long Reasons(CategoryProblem problem) =>
        (long)ReasonOfSku * problem.Skus.Length
            + problem.Rules.Sum(rule => ListItem * SizeOf(rule, problem.Skus).Terms);

    /// <summary>One solve, while it runs.</summary>
    public static long Solve(CategoryProblem problem, SolveMethod method) =>
        Model(problem, method) + (problem.Loyalties.IsEmpty ? 0 : FlipSearch(EntriesOf(problem), problem.Skus.Length));

    /// <summary>The largest solve of a category of a chain, which is that of one range for all its stores.</summary>
    public static long Solve(ChainCategory category, SolveMethod method) =>
        Model(new(category.Products, default) { Rules = category.Rules }, method)
        + category.Stores.Sum(store => Model(store.Problem, method))
        + FlipSearch(category.Stores.Sum(store => EntriesOf(store.Problem)), category.Products.Length);

    private static long EntriesOf(CategoryProblem problem) => problem.Skus.Length * (1L + problem.Loyalties.Length);

    private static long FlipSearch(long entries, int skuCount) =>
        FlipSearchOfEntry * entries + Math.Min(MostForWaitingCores, WaitingCoreOfEntry * entries * skuCount);

    private static long Model(CategoryProblem problem, SolveMethod method)
    {
        var bytes = method == SolveMethod.PaperMilp
            ? (long)PaperMilpOfSku * problem.Skus.Length + PaperMilpOfPair * MilpSize.PairsOf(problem)
            : (long)(problem.Rules.IsEmpty ? SearchOfSku : LinearProgramOfSku) * problem.Skus.Length;
        foreach (var rule in problem.Rules)
        {
            var (rows, terms) = SizeOf(rule, problem.Skus);
            bytes += rows * Row + terms * Term;
        }

        return bytes;
    }

    private static (long Rows, long Terms) SizeOf(Rule rule, ImmutableArray<Sku> skus)
    {
        switch (rule)
        {
            case LimitRule limit:
                long bounds = new[] { limit.Min, limit.Max, limit.MinShare, limit.MaxShare }.Count(at => at.HasValue);
                var groups = limit.PerBrand ? limit.Skus.DistinctBy(sku => skus[sku].Brand).Count() : 1;
                var total = (limit.MinShare ?? limit.MaxShare) is null ? 0 : skus.Length;
                return (bounds * groups, bounds * limit.Skus.Length + total);
            case AllOrNoneRule group:
                return (2L * group.Skus.Length, 4L * group.Skus.Length);
            default:
                return (1, 2);
        }
    }
}
