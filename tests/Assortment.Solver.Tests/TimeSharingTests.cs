using Assortment.Solver.Model;
using Assortment.Solver.Sensitivity;
using Assortment.Solver.Solving;
using Assortment.Solver.Stores;
using Assortment.Solver.Tests.Support;
using Assortment.TestKit;

namespace Assortment.Solver.Tests;

/// <summary>No hard part of an analysis takes the time of the easy ones.</summary>
public class TimeSharingTests
{
    private static readonly StoreProblem Store = new([Cases.Realistic(1, 30), Cases.Realistic(2, 20)]);

    [Fact]
    public async Task Hard_ranges_leave_time_for_the_reversals_and_the_other_ranges()
    {
        var runner = new StubbornRunner(problem => problem.Parameters.KeepingCost != Parameters.Default.KeepingCost);

        var explanations = await Explainer.ExplainAsync(Store, StubbornRunner.Settings, runner, 1).ToListAsync();

        Assert.All(explanations, explanation =>
        {
            Assert.False(explanation.RangesComplete);
            Assert.DoesNotContain(explanation.Reversals, reversal => reversal.Status == SolveStatus.NotFound);
            Assert.True(explanation.SubstitutionRatioRange is { Min: < 0.42, Max: > 0.42 });
        });
        Assert.InRange(runner.Turns.Take(4).Sum(turn => turn / StubbornRunner.Limit), 0, 0.25);
        Assert.InRange(runner.Turns[^1] / StubbornRunner.Limit, 0.99, 1);
    }

    [Fact]
    public async Task A_hard_category_leaves_time_to_explain_the_next()
    {
        var runner = new StubbornRunner(problem => problem.Skus.Length == 30);

        var explanations = await Explainer.ExplainAsync(Store, StubbornRunner.Settings, runner, 1).ToListAsync();

        Assert.Equal([false, true], explanations.Select(explanation => explanation.RangesComplete));
        AssertEasyOnesWentFirst(runner);
    }

    [Fact]
    public async Task Hard_reversals_leave_time_for_the_rest()
    {
        var runner = new StubbornRunner(problem => problem.Skus.Take(5).Any(sku => sku.Listing != Listing.Free));

        var explanations = await Explainer.ExplainAsync(Store, StubbornRunner.Settings, runner, 1).ToListAsync();

        var reversals = explanations.SelectMany(explanation => explanation.Reversals);
        Assert.Equal(10, reversals.Count(reversal => reversal.Status == SolveStatus.NotFound));
        AssertEasyOnesWentFirst(runner);
    }

    [Fact]
    public async Task A_hard_frontier_leaves_time_for_the_next()
    {
        var runner = new StubbornRunner(problem => problem is { Skus.Length: 30, KeptCount.Min: > 0 });

        var points = await Frontier.TraceAsync(Store, StubbornRunner.Settings, runner, 1).ToListAsync();

        Assert.Equal(
            [(0, SolveStatus.NotFound), (1, SolveStatus.Optimal)],
            points.Select(point => (point.Category, point.Solution.Status)).Distinct());
        AssertEasyOnesWentFirst(runner);
    }

    [Fact]
    public async Task Past_the_deadline_a_large_frontier_is_reported_with_few_solves()
    {
        var runner = new TestRunner();
        var problem = Cases.Realistic(1, 10_000);
        var late = new SolveSettings { Deadline = Deadline.After(TimeSpan.Zero) };

        var points = await Frontier.TraceAsync(new([problem]), late, runner, 1).ToListAsync();

        Assert.InRange(runner.Solves, 1, 20);
        Assert.Equal((10_000, SolveStatus.NotFound), (points[^1].KeptCount, points[^1].Solution.Status));
        Cases.AssertAtMost(CategorySolver.Solve(problem, new()).Bound, points[^1].Solution.Bound);
    }

    [Fact]
    public async Task The_numbers_in_a_conflicts_wording_get_a_small_budget()
    {
        var problem = Tiny.FourSkus with { Rules = [new LimitRule("one", [0, 1, 2, 3], Measure.SkuCount) { Max = 1 }] };
        var runner = new StubbornRunner(variant => variant.Skus.All(sku => sku.UnitMargin == 1));

        var solution = await StoreSolver.SolveAsync(new([problem]), StubbornRunner.Settings, runner);

        Assert.InRange(Assert.Single(runner.Turns).TotalSeconds, 0, 0.25);
        Assert.Equal(
            "No list meets the floor of 60% of the volume and rule 'one' (at most 1 SKU).",
            solution.Categories[0].Conflict?.Description);
    }

    private static void AssertEasyOnesWentFirst(StubbornRunner runner)
    {
        Assert.InRange(runner.ShareBeforeLastEasySolve, 0, 0.25);
        Assert.InRange(runner.Turns[^1] / StubbornRunner.Limit, 0.99, 1);
    }
}
