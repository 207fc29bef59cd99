using Assortment.Solver.Chains;
using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Flips;

/// <summary>The steps of the search over flips by themselves, and on categories too large for brute force.</summary>
public class FlipSearchTests
{
    [Fact]
    public void The_bound_covers_every_allowed_list_from_any_reference_and_in_any_order() =>
        Assert.All(Enumerable.Range(0, 600), seed =>
        {
            var random = new Random(seed);
            var problem = seed % 2 == 0
                ? RandomProblems.Awkward(seed, maxSkus: 7).WithLoyalty(seed)
                : new RangeProblem(RandomChains.Awkward(seed, storeCount: 2), [0, 1]).Problem;
            var core = new FlipProblem(problem, Tuning.Default, default).Root;
            bool[] reference = [.. problem.Skus.Select(_ => random.Next(3) > 0)];
            double[] premiums = [.. problem.Skus.Select(_ => 100 * (random.NextDouble() - 0.5))];

            var bound = new FlipBound(core, new FlipOrder(CoreColumns.Of(core), reference, premiums, new()));

            Assert.All(BruteForce.AllowedLists(problem), keep => Assert.InRange(
                bound.Constant + bound.Weights.Where((_, sku) => keep[sku]).Sum() + 1e-12 * bound.Magnitude,
                BruteForce.Profit(problem, keep),
                double.MaxValue));
        });

    [Fact]
    public void A_rounding_cut_cuts_off_the_relaxed_solution_and_no_list_that_meets_its_row()
    {
        var cutCount = 0;
        for (var seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            Term[] terms = [.. Enumerable.Range(0, 6).Select(sku => new Term(sku, random.Next(-9, 30) / 3.0))];
            double[] shares = [.. terms.Select(_ => random.OneOf(0, 1, random.NextDouble()))];
            var row = new LinearRow(terms, terms.Sum(term => term.Coefficient * shares[term.Sku]));
            if (RoundingCuts.Of(row, shares) is { } cut)
            {
                cutCount++;
                Assert.True(cut.Terms.Sum(term => term.Coefficient * shares[term.Sku]) < cut.Min);
                Assert.DoesNotContain(BruteForce.AllLists(6), keep => Holds(row, keep) && !Holds(cut, keep));
            }
        }

        Assert.InRange(cutCount, 500, 2000);

        static bool Holds(LinearRow row, bool[] keep) =>
            row.Terms.Sum(term => keep[term.Sku] ? term.Coefficient : 0) >= row.Min;
    }

    [Fact]
    public void It_agrees_with_the_search_over_windows_on_the_papers_model() =>
        Assert.All(Enumerable.Range(0, 60), seed =>
    {
        var store = seed % 2 == 0 ? WholeUnits.Draw(seed) : Families.Typical(300, seed, isFloorBinding: true);
        var asRange = new RangeProblem(RandomChains.Of(store), [0]).Problem;

        var (byWindows, byFlips) = (CategorySolver.Solve(store, new()), CategorySolver.Solve(asRange, new()));

        Assert.Equal(byWindows.Status, byFlips.Status);
        Assert.Equal(byWindows.Metrics.Objective, byFlips.Metrics.Objective, 2e-6 * Gap.ScaleOf(store));
    });

    [Fact]
    public void With_little_room_for_waiting_cores_it_goes_depth_first_or_gives_a_true_bound()
    {
        var statuses = new HashSet<SolveStatus>();
        var cramped = new SolveSettings { Tuning = new() { OpenCoreNumbers = 100, EnumerationSteps = 0 } };
        for (var seed = 0; seed < 100; seed++)
        {
            var problem = Families.Typical(40, seed, isFloorBinding: true).WithLoyalty(seed);
            var (solution, optimum) = (CategorySolver.Solve(problem, cramped), CategorySolver.Solve(problem, new()));

            statuses.Add(solution.Status);
            Assert.True(!optimum.HasList || solution.Bound >= optimum.Metrics.Objective - 1e-9 * Gap.ScaleOf(problem));
        }

        Assert.Superset(new HashSet<SolveStatus> { SolveStatus.Optimal, SolveStatus.Feasible }, statuses);
    }

    [Fact]
    public void Hundreds_of_identical_skus_are_proven_and_a_tie_keeps_everything()
    {
        var sixths =
            Tiny.Of([.. Enumerable.Repeat(1 / 6.0, 300)], [.. Enumerable.Repeat(4.0, 300)], new(0.42, 10, 0.8));
        var loyal =
            sixths.WithLoyalty(Loyalty.To(0.6, sixths.Skus.Select(sku => sku.Id[^1] < '7' ? "large" : "small")));
        var forNothing =
            loyal with { Skus = [.. loyal.Skus.Select(sku => sku with { UnitMargin = 0, KeepingCost = 0 })] };

        var solution = CategorySolver.Solve(loyal, new() { RelativeGap = 0 });

        Assert.Equal((SolveStatus.Optimal, 240), (solution.Status, solution.Metrics.KeptCount));
        Assert.DoesNotContain(false, CategorySolver.Solve(forNothing, new()).Keep);
    }

    [Fact]
    public void A_quick_solve_gives_the_same_list_or_none() => Assert.InRange(
        Enumerable.Range(0, 100)
            .Select(seed => Families.Typical(10 + 5 * seed, seed, isFloorBinding: true).WithLoyalty(seed))
            .Count(problem =>
            {
                var quick = CategorySolver.TrySolveQuickly(problem, new());
                Assert.True(quick is null || quick.Keep.SequenceEqual(CategorySolver.Solve(problem, new()).Keep));
                return quick is null;
            }),
        1,
        90);

    [Theory]
    [InlineData(SolveMethod.Auto, 1)]
    [InlineData(SolveMethod.CpSat, 10)]
    [InlineData(SolveMethod.PaperMilp, 100)]
    public void Real_categories_reach_their_known_optima(SolveMethod method, int stride) => Assert.All(
        IowaLoyalty.KnownForStores().Where((_, index) => index % stride == 0),
        known =>
        {
            var solution = CategorySolver.Solve(known.Problem, new() { Method = method });

            Assert.Equal(SolveStatus.Optimal, solution.Status);
            Assert.True(
                known.Optimum.IsMetBy(solution.Metrics.Objective), $"{solution.Metrics.Objective} for {known.Optimum}");
        });
}
