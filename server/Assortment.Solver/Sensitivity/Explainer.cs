using System.Runtime.CompilerServices;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Sensitivity;

/// <summary>Gives a reason for every decision: one more solve per SKU, and a few for each range.</summary>
public static class Explainer
{
    /// <summary>
    /// Gives the categories in the store's order. All solves share the settings' deadline, the easy ones first, and
    /// have no gap whatever the settings say.
    /// </summary>
    public static async IAsyncEnumerable<Explanation> ExplainAsync(
        StoreProblem store,
        SolveSettings settings,
        ISolveRunner runner,
        int parallelism,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var context = new SolveContext(runner, settings, cancellationToken).Exact;
        var sharing = new TimeSharing(context, parallelism);
        List<ExplanationDraft> drafts =
            [.. store.Categories.Select((problem, index) => new ExplanationDraft(index, problem, context))];
        var turnOfReason = sharing.FirstTurnAmong(drafts.Sum(draft => (long)draft.MostReasons));

        // Every category's own list comes before any reason.
        sharing.Add(
            new Jobs(
                Rank: -1,
                drafts.Count,
                (index, within) => drafts[index].TrySolveAsync(within),
                index => sharing.Add(drafts[index].Reasons(), turnOfReason)),
            sharing.FirstTurnAmong(drafts.Count));

        var next = 0;
        await foreach (var _ in sharing.RunAsync())
        {
            for (; next < drafts.Count && drafts[next].IsFinished; next++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                yield return drafts[next].ToExplanation();
            }
        }
    }
}
