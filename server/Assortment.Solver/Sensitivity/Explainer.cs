using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Sensitivity;

/// <summary>Gives a reason for every decision: one more solve per SKU, and a few for each range.</summary>
public static class Explainer
{
    /// <summary>
    /// Gives the categories in the store's order. All solves share the settings' deadline, and have no gap whatever
    /// the settings say.
    /// </summary>
    public static IAsyncEnumerable<Explanation> ExplainAsync(
        StoreProblem store,
        SolveSettings settings,
        ISolveRunner runner,
        int parallelism,
        CancellationToken cancellationToken = default) =>
        Concurrently.InOrderAsync(
            store.Categories.Length,
            lookAhead: store.Categories.Length,
            (index, token) => ExplainAsync(store, index, new SolveContext(runner, settings, token).Exact, parallelism),
            cancellationToken);

    private static async Task<Explanation> ExplainAsync(
        StoreProblem store, int index, SolveContext context, int parallelism)
    {
        var outcome = await StoreSolver.SolveCategoryAsync(store, index, context, observer: null);
        var explanation = new Explanation(outcome);
        if (outcome.Solution.Status == SolveStatus.Optimal)
        {
            var ranging = new Ranging(outcome.Problem, outcome.Solution, context);
            explanation = explanation with
            {
                KeepingCostRange = await ranging.KeepingCostAsync(),
                SubstitutionRatioRange = await ranging.SubstitutionRatioAsync(),
                MinConservationRatioRange = await ranging.MinConservationRatioAsync(),
                RangesComplete = ranging.IsComplete,
            };
        }

        var reversals = Concurrently.InOrderAsync(
            outcome.Solution.Keep.Length,
            parallelism,
            (sku, token) => ReverseAsync(outcome, sku, context with { CancellationToken = token }),
            context.CancellationToken);
        return explanation with { Reversals = [.. await reversals.ToListAsync(context.CancellationToken)] };
    }

    private static async Task<Reversal> ReverseAsync(CategoryOutcome outcome, int index, SolveContext context)
    {
        var (_, problem, best) = outcome;
        var sku = problem.Skus[index];
        if (sku.Listing != Listing.Free)
        {
            return new Reversal(SolveStatus.Infeasible, null);
        }

        if (best.Status != SolveStatus.Optimal || context.IsOutOfTime)
        {
            return new Reversal(SolveStatus.NotFound, null);
        }

        var reversed = sku with { Listing = best.Keep[index] ? Listing.MustDelist : Listing.MustKeep };
        var other = await context.SolveAsync(problem with { Skus = problem.Skus.SetItem(index, reversed) });
        var loss = best.Metrics.Objective - other.Metrics.Objective;
        var isTie = loss <= Gap.Noise(best.Metrics.Objective, Gap.ScaleOf(problem));
        return new Reversal(other.Status, !other.HasList ? null : isTie ? 0 : loss);
    }
}
