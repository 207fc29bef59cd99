using Assortment.Benchmarks.Harness;
using Assortment.Solver.Model;
using Assortment.Solver.Sensitivity;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.TestKit;

namespace Assortment.Benchmarks.Solver;

/// <summary>Analyses of real categories on one thread, with one SKU of every brand required and without.</summary>
internal static class AnalysisSuite
{
    private const int StoreSize = 30_000;
    private const int Rounds = 3;
    private const double Target = 10;

    private static readonly InlineRunner Runner = new();

    public static async Task RunAsync(Scorecard scorecard)
    {
        var statewide = new StoreProblem([.. Categories(IowaData.Statewide)]);
        await CompareAsync(scorecard, "`Explain` of the statewide table", "reversals", statewide, store => Explainer
            .ExplainAsync(store, Solves.Settings(), Runner, parallelism: 1)
            .SelectMany(explanation => explanation.Reversals.Select(reversal => reversal.Status)));
        await CompareAsync(scorecard, "`TraceFrontier` of the same", "points", statewide, store => Frontier
            .TraceAsync(store, Solves.Settings(), Runner, parallelism: 1)
            .Select(point => point.Solution.Status));

        var large = LargeStore();
        foreach (var share in (double[])[0.5, 0.7])
        {
            var capped = large with { MaxSkus = (int)(share * large.Categories.Sum(category => category.Skus.Length)) };
            await CompareAsync(
                scorecard, $"{StoreSize:N0} SKUs under a cap of {share:0%}", "lists", capped, SolveAsync);
        }
    }

    private static IEnumerable<CategoryProblem> Categories(string table) => IowaData.Read(table).Select(
        skus => new CategoryProblem([.. skus], Parameters.Default with { KeepingCost = 10 }));

    // The stores' categories, round and round.
    private static StoreProblem LargeStore()
    {
        var source = Categories(IowaData.Stores).ToList();
        var categories = new List<CategoryProblem>();
        for (var skus = 0; skus < StoreSize; skus += categories[^1].Skus.Length)
        {
            categories.Add(source[categories.Count % source.Count]);
        }

        return new StoreProblem([.. categories]);
    }

    private static async IAsyncEnumerable<SolveStatus> SolveAsync(StoreProblem store)
    {
        foreach (var outcome in (await StoreSolver.SolveAsync(store, Solves.Settings(), Runner)).Categories)
        {
            yield return outcome.Solution.Status;
        }
    }

    // The two take turns, and the best round of each counts, since the first still compiles the code.
    private static async Task CompareAsync(
        Scorecard scorecard,
        string work,
        string parts,
        StoreProblem store,
        Func<StoreProblem, IAsyncEnumerable<SolveStatus>> analyse)
    {
        var ruled = store with { Categories = [.. store.Categories.Select(BrandProblems.WithEveryBrand)] };
        double with = double.PositiveInfinity, without = double.PositiveInfinity;
        List<SolveStatus> statuses = [];
        for (var round = 0; round < Rounds; round++)
        {
            without = Math.Min(without, await Timing.OfAsync(async () => await analyse(store).CountAsync()));
            with = Math.Min(with, await Timing.OfAsync(async () => statuses = await analyse(ruled).ToListAsync()));
        }

        var proven = statuses.Count(Proof.IsFinal);
        scorecard.Check(
            $"{work}, one of every brand against no rule",
            $"{Show.Against(with, without)}; {proven:N0} of {statuses.Count:N0} {parts} proven",
            Show.Ratio(with / without),
            $"all proven, at most {Target}×",
            proven == statuses.Count && with <= Target * without);
    }
}
