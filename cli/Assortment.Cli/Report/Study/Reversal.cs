using Assortment.Cli.Display;
using Assortment.V1;

namespace Assortment.Cli.Report.Study;

/// <summary>What the opposite decision on one SKU would lose, once the rest of its category is chosen anew.</summary>
/// <param name="Loss">Null where no such list is allowed, or none was found.</param>
/// <param name="Status">That of the search for such a list.</param>
/// <param name="IsUnderCap">The other categories were held as they are, so the store may have a cheaper way.</param>
internal sealed record Reversal(double? Loss, SolveStatus Status, bool IsUnderCap)
{
    public bool IsOpen => Status is SolveStatus.Feasible or SolveStatus.NotFound;

    public string Text => Loss switch
    {
        { } loss when IsOpen || (IsUnderCap && loss >= Figure.Noise) => $"up to {Print.Amount(loss)}",
        { } loss => Print.Amount(loss),
        null when IsOpen => "unknown",
        null => IsUnderCap ? "no swap allowed" : "not allowed",
    };

    /// <summary>
    /// Measures each loss from the <paramref name="listed"/> result. Explain solves for itself, and may start from
    /// another list where lists tie or the gap is wide.
    /// </summary>
    public static IEnumerable<Reversal> From(CategoryResult listed, ExplainResponse explained, bool isUnderCap) =>
        listed.Skus.Select((sku, index) =>
        {
            if (explained.Result.Status != SolveStatus.Optimal)
            {
                return new Reversal(null, SolveStatus.NotFound, isUnderCap);
            }

            var lead = listed.Metrics.Objective - explained.Result.Metrics.Objective;
            var reversed = explained.Skus[index];
            double? loss = reversed.HasReversalLoss ? lead + reversed.ReversalLoss : null;
            return explained.Result.Skus[index].Keep != sku.Keep
                ? new Reversal(lead, SolveStatus.Optimal, isUnderCap)
                : new Reversal(loss, reversed.Status, isUnderCap);
        });
}
