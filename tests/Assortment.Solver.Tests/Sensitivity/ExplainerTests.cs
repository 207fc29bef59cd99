using Assortment.Solver.Model;
using Assortment.Solver.Sensitivity;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.Solver.Tests.Support;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Sensitivity;

public class ExplainerTests
{
    [Fact]
    public Task Losses_and_ranges_equal_brute_force() => Cases.ForSeedsAsync(400, async seed =>
    {
        var explanation = await ExplainAsync(Cases.Category(seed), TestRunner.Threaded());

        var (_, problem, best) = explanation.Outcome;
        Cases.AssertProven(problem, best);
        Assert.Equal((best.HasList, best.Keep.Length), (explanation.RangesComplete, explanation.Reversals.Length));
        Assert.DoesNotContain(explanation.Reversals, one => one.Status is SolveStatus.Feasible or SolveStatus.NotFound);
        AssertTruthful(explanation);
    });

    [Fact]
    public Task Solves_that_time_out_make_nothing_look_proven() => Cases.ForSeedsAsync(400, async seed =>
        AssertTruthful(await ExplainAsync(Cases.Category(seed), TestRunner.Unreliable(seed))));

    [Fact]
    public async Task Past_the_deadline_no_reversal_is_solved()
    {
        var runner = new TestRunner();

        var explanation = await ExplainAsync(Tiny.FourSkus, runner, Deadline.After(TimeSpan.Zero));

        Assert.Equal((1, false), (runner.Solves, explanation.RangesComplete));
        Assert.Equal(Enumerable.Repeat(new Reversal(SolveStatus.NotFound, null), 4), explanation.Reversals);
    }

    [Fact]
    public async Task A_store_takes_one_solve_per_sku_and_a_few_more()
    {
        var runner = new TestRunner();
        var store = new StoreProblem([Cases.Realistic(1, 51), Cases.Realistic(2, 88), Cases.Realistic(3, 40)]);

        var explanations = await Explainer.ExplainAsync(store, new SolveSettings(), runner, 2).ToListAsync();

        Assert.Equal([51, 88, 40], explanations.Select(explanation => explanation.Reversals.Length));
        Assert.InRange(runner.Solves, 179, 300);
    }

    private static ValueTask<Explanation> ExplainAsync(
        CategoryProblem problem, TestRunner runner, Deadline deadline = default) =>
        Explainer.ExplainAsync(new([problem]), new SolveSettings { Deadline = deadline }, runner, 2).SingleAsync();

    private static void AssertTruthful(Explanation explanation)
    {
        var (_, problem, best) = explanation.Outcome;
        var lists = BruteForce.AllowedLists(problem).ToList();
        foreach (var (sku, reversal) in explanation.Reversals.Index())
        {
            var loss = BruteForce.Optimum(problem) - lists
                .Where(keep => keep[sku] != best.Keep[sku])
                .Max(keep => (double?)BruteForce.Profit(problem, keep));
            Action<double?, double?> check = reversal.Status switch
            {
                SolveStatus.Feasible => Cases.AssertAtMost,
                SolveStatus.NotFound => (_, claimed) => Assert.Null(claimed),
                _ => Cases.AssertClose,
            };
            check(loss, reversal.Loss);
        }

        Assert.Equal(best.Status == SolveStatus.Optimal, explanation.KeepingCostRange is not null);
        if (best.Status == SolveStatus.Optimal)
        {
            bool[] keep = [.. best.Keep];
            var complete = explanation.RangesComplete;
            var costs = LinearRange(problem, keep, Parameter.KeepingCost, double.PositiveInfinity);
            var ratios = LinearRange(problem, keep, Parameter.SubstitutionRatio, 1);
            AssertRange(costs, explanation.KeepingCostRange, complete);
            AssertRange(ratios, explanation.SubstitutionRatioRange, complete);
            AssertRange(FloorRange(problem, keep), explanation.MinConservationRatioRange, complete);
            if (explanation.MinConservationRatioRange is { Min: 0 })
            {
                Cases.AssertOptimal(problem.With(Parameter.MinConservationRatio, 0), keep);
            }
        }
    }

    private static void AssertRange(Interval truth, Interval? claimed, bool isComplete)
    {
        var (min, max) = claimed!.Value;
        Cases.AssertAtMost(truth.Min, min);
        Cases.AssertAtMost(max, truth.Max);
        if (isComplete)
        {
            Cases.AssertAtMost(min, truth.Min);
            Cases.AssertAtMost(truth.Max, max);
        }
    }

    /// <summary>Cuts the range by every other allowed list.</summary>
    private static Interval LinearRange(CategoryProblem problem, bool[] keep, Parameter parameter, double max)
    {
        var min = 0.0;
        foreach (var rival in BruteForce.AllowedLists(problem))
        {
            double Lead(double value) => BruteForce.Profit(problem.With(parameter, value), keep)
                - BruteForce.Profit(problem.With(parameter, value), rival);
            var slope = Lead(1) - Lead(0);
            min = slope > 1e-9 ? Math.Max(min, -Lead(0) / slope) : min;
            max = slope < -1e-9 ? Math.Min(max, -Lead(0) / slope) : max;
        }

        return new Interval(min, max);
    }

    private static Interval FloorRange(CategoryProblem problem, bool[] keep)
    {
        var total = problem.Skus.Sum(sku => sku.Units);
        double Share(bool[] list) =>
            total == 0 ? 1 : problem.Skus.Where((_, sku) => list[sku]).Sum(sku => sku.Units) / total;
        var better = BruteForce.AllowedLists(problem.With(Parameter.MinConservationRatio, 0))
            .Where(rival => BruteForce.Profit(problem, rival) > BruteForce.Profit(problem, keep) + 1e-9);
        return new Interval(better.Select(Share).DefaultIfEmpty().Max(), Share(keep));
    }
}
