using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;

namespace Assortment.Solver.Sensitivity;

/// <summary>
/// The explanation of one category, while its parts are being found. Each part may be tried again with more time, and
/// keeps the best that it has. Different parts may run side by side.
/// </summary>
internal sealed class ExplanationDraft(int index, CategoryProblem problem, SolveContext wholeCall)
{
    private static readonly RangeEnd[] Ends =
    [
        new(Parameter.KeepingCost, IsUpper: false),
        new(Parameter.KeepingCost, IsUpper: true),
        new(Parameter.SubstitutionRatio, IsUpper: false),
        new(Parameter.SubstitutionRatio, IsUpper: true),
        new(Parameter.MinConservationRatio, IsUpper: false),
    ];

    private readonly (double Value, bool IsProven)[] ends =
        Array.ConvertAll(Ends, end => (problem.Parameters.ValueOf(end.Parameter), false));

    private CategoryOutcome? outcome;
    private Reversal[] reversals = [];
    private double noise;
    private int? openReasons;

    public int MostReasons => problem.Skus.Length + Ends.Length;

    public bool IsFinished => openReasons == 0;

    private Solution Best => outcome!.Solution;

    public async ValueTask<bool> TrySolveAsync(SolveContext within)
    {
        var solution = Proof.Better(outcome?.Solution, await within.SolveAsync(problem));
        outcome = await StoreSolver.OutcomeAsync(index, problem, solution, wholeCall with
        {
            CancellationToken = within.CancellationToken,
        });
        return Proof.IsFinal(solution.Status);
    }

    /// <summary>The reversals and then the ends of the ranges; none unless the list is proven optimal.</summary>
    public Jobs Reasons()
    {
        reversals =
        [
            .. problem.Skus.Take(Best.Keep.Length).Select(sku =>
                new Reversal(sku.Listing == Listing.Free ? SolveStatus.NotFound : SolveStatus.Infeasible, null)),
        ];
        noise = Gap.Noise(Best.Metrics.Objective, Gap.ScaleOf(problem));
        openReasons = Best.Status == SolveStatus.Optimal && !wholeCall.IsOutOfTime ? MostReasons : 0;
        return new Jobs(
            Rank: index,
            openReasons.Value,
            (job, within) => wholeCall.IsOutOfTime ? ValueTask.FromResult(true)
                : job < reversals.Length ? TryReverseAsync(job, within)
                : TryEndAsync(job - reversals.Length, within),
            _ => openReasons--);
    }

    public Explanation ToExplanation()
    {
        var explanation = new Explanation(outcome!) { Reversals = [.. reversals] };
        var highestFloor = Math.Max(problem.Parameters.MinConservationRatio, VolumeFloor.Highest(Best.Metrics));
        return Best.Status != SolveStatus.Optimal ? explanation : explanation with
        {
            KeepingCostRange = RangeOf(Parameter.KeepingCost),
            SubstitutionRatioRange = RangeOf(Parameter.SubstitutionRatio),
            MinConservationRatioRange = new Interval(ValueAt(new(Parameter.MinConservationRatio, false)), highestFloor),
            RangesComplete = Array.TrueForAll(ends, end => end.IsProven),
        };
    }

    private Interval RangeOf(Parameter parameter) =>
        new(ValueAt(new(parameter, IsUpper: false)), ValueAt(new(parameter, IsUpper: true)));

    private double ValueAt(RangeEnd end) => ends[Array.IndexOf(Ends, end)].Value;

    private async ValueTask<bool> TryReverseAsync(int sku, SolveContext within)
    {
        if (problem.Skus[sku].Listing != Listing.Free)
        {
            return true;
        }

        var reversed = problem.Skus[sku] with { Listing = Best.Keep[sku] ? Listing.MustDelist : Listing.MustKeep };
        var other = await within.SolveAsync(problem with { Skus = problem.Skus.SetItem(sku, reversed) });
        var difference = Best.Metrics.Objective - other.Metrics.Objective;
        double? loss = !other.HasList ? null : difference <= noise ? 0 : difference;
        if (Proof.IsFinal(other.Status) || loss < (reversals[sku].Loss ?? double.PositiveInfinity))
        {
            reversals[sku] = new Reversal(other.Status, loss);
        }

        return Proof.IsFinal(other.Status);
    }

    private async ValueTask<bool> TryEndAsync(int position, SolveContext within)
    {
        var ranging = new Ranging(problem, Best, within);
        var value = await ranging.FindAsync(Ends[position]);
        var known = ends[position].Value;
        ends[position] = (Ends[position].IsUpper ? Math.Max(known, value) : Math.Min(known, value), ranging.IsComplete);
        return ranging.IsComplete;
    }
}
