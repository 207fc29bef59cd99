using Assortment.Solver.Engine.OrTools;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests;

/// <summary>Time limits, cancellation and progress.</summary>
public class StoppingTests
{
    // Subset sum over real numbers: with no gap allowed, no method finishes it.
    private static readonly CategoryProblem Endless = Families.Hard["three margins, fractional units"](150, 0);

    public static MatrixTheoryData<SolveMethod, bool> Methods => new(Enum.GetValues<SolveMethod>(), [false, true]);

    [Theory]
    [MemberData(nameof(Methods))]
    public void A_time_limit_gives_the_best_list_and_a_true_bound(SolveMethod method, bool isLoyal)
    {
        var endless = EndlessFor(isLoyal);
        var nearlyOptimal =
            CategorySolver.Solve(endless, new() { RelativeGap = isLoyal ? 0.05 : 1e-6 }).Metrics.Objective;

        // On a slow enough machine, any limit is as short as 0.
        Assert.All([TimeSpan.Zero, TimeSpan.FromMilliseconds(150)], timeLimit =>
        {
            var solution = CategorySolver.Solve(
                endless, new SolveSettings { Method = method, RelativeGap = 0, Deadline = Deadline.After(timeLimit) });

            Assert.Equal(SolveStatus.Feasible, solution.Status);
            Assert.True(BruteForce.IsAllowed(endless, solution.Keep));
            Assert.InRange(solution.Bound!.Value, nearlyOptimal, 1.2 * nearlyOptimal);
            Assert.InRange(solution.Gap!.Value, double.Epsilon, 0.3);
        });
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void With_no_time_at_all_nothing_untrue_is_claimed(SolveMethod method, bool isLoyal)
    {
        var statuses = new HashSet<SolveStatus>();
        for (var seed = 0; seed < 400; seed++)
        {
            var problem = RandomProblems.CloseCall(seed, withRules: seed % 2 == 0, skuCount: 9);
            problem = isLoyal ? problem.WithLoyalty(seed) : problem;
            var settings = new SolveSettings { Method = method, Deadline = Deadline.After(TimeSpan.Zero) };
            var (solution, optimum) = (CategorySolver.Solve(problem, settings), BruteForce.Optimum(problem));

            statuses.Add(solution.Status);
            Assert.True(optimum is null || solution.Bound >= optimum - 1e-7);
            Assert.True(!solution.HasList || BruteForce.IsAllowed(problem, solution.Keep));
            Assert.True(solution.Status != SolveStatus.Optimal || solution.Gap <= settings.RelativeGap);
        }

        Assert.Equal(Enum.GetValues<SolveStatus>(), statuses.Order());
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public async Task Cancelling_ends_a_solve_at_any_moment(SolveMethod method, bool isLoyal)
    {
        foreach (var milliseconds in (int[])[0, 1, 3, 10, 30, 100, 300])
        {
            using var cancellation = new CancellationTokenSource(milliseconds);
            var solve = Task.Factory.StartNew(
                () => CategorySolver.Solve(
                    EndlessFor(isLoyal), new() { Method = method, RelativeGap = 0 }, null, cancellation.Token),
                TaskCreationOptions.LongRunning);

            await Assert.ThrowsAsync<OperationCanceledException>(() => solve.WaitAsync(TimeSpan.FromMinutes(1)));
        }
    }

    [Fact]
    public void Cp_sat_reports_lists_while_it_runs_and_a_listeners_exception_survives_its_native_code()
    {
        // Filling a knapsack of unrelated numbers exactly never ends, so only a callback can throw.
        var weights = Endless.Skus.Select(sku => sku.Units).ToArray();
        var capacity =
            new LinearRow([.. weights.Select((units, sku) => new Term(sku, -units))], -weights.Sum() / Math.E);
        var search = new CpSatSearch(
            new Effort(Deadline.After(TimeSpan.FromMinutes(2)), default),
            new Incumbent(weights.Length, relativeGap: 0, weights.Sum(), belowEveryList: -1),
            [.. Enumerable.Range(0, weights.Length)],
            [capacity]);
        var calls = 0;

        var thrown = Assert.Throws<InvalidDataException>(() => search.Maximise(
            weights, 0, onList: _ => throw new InvalidDataException($"call {++calls}"), onBound: _ => { }));

        Assert.Equal("call 1", thrown.Message);
    }

    private static CategoryProblem EndlessFor(bool isLoyal) =>
        isLoyal ? Endless.WithLoyalty(Loyalty.To(0.01, Endless.Skus.Select(sku => sku.Id[^1..]))) : Endless;
}
