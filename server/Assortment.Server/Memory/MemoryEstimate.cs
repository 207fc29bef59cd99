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

    /// <summary>Beyond its message: the solver's copy, the entry for its id, and its result.</summary>
    public const int Sku = 190;

    /// <summary>Beyond its message: its problem, its waiting solve and its result.</summary>
    public const int Category = 2000;

    /// <summary>An analysis varies each category, and holds a few variants for each thread at once.</summary>
    private const int VariantOfSku = 100;

    private const int SearchOfSku = 120;
    private const int LinearProgramOfSku = 2000;
    private const int PaperMilpOfSku = 30_000;
    private const int Row = 1500;
    private const int Term = 250;

    /// <summary>A string has two bytes for each character, and may come back in the response.</summary>
    public static long Text(int bytes) => 24 + 3L * bytes;

    /// <summary>Packed numbers are parsed into a list that grows, and copied once.</summary>
    public static long Numbers(int bytes) => 4L * bytes;

    /// <summary>What an analysis holds for one thread, beside its solve.</summary>
    public static long Variants(CategoryProblem problem) => Category + (long)VariantOfSku * problem.Skus.Length;

    /// <summary>One solve, while it runs.</summary>
    public static long Solve(CategoryProblem problem, SolveMethod method)
    {
        long perSku = method == SolveMethod.PaperMilp ? PaperMilpOfSku
            : problem.Rules.IsEmpty ? SearchOfSku
            : LinearProgramOfSku;
        var bytes = perSku * problem.Skus.Length;
        foreach (var rule in problem.Rules)
        {
            var (rows, terms) = SizeOf(rule, problem);
            bytes += rows * Row + terms * Term;
        }

        return bytes;
    }

    private static (long Rows, long Terms) SizeOf(Rule rule, CategoryProblem problem)
    {
        switch (rule)
        {
            case LimitRule limit:
                long bounds = new[] { limit.Min, limit.Max, limit.MinShare, limit.MaxShare }.Count(at => at.HasValue);
                var groups = limit.PerBrand ? limit.Skus.DistinctBy(sku => problem.Skus[sku].Brand).Count() : 1;
                var total = (limit.MinShare ?? limit.MaxShare) is null ? 0 : problem.Skus.Length;
                return (bounds * groups, bounds * limit.Skus.Length + total);
            case AllOrNoneRule group:
                return (2L * group.Skus.Length, 4L * group.Skus.Length);
            default:
                return (1, 2);
        }
    }
}
