using System.Globalization;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests;

public class CategorySolverTests
{
    public static TheoryData<SolveMethod> Methods => [.. Enum.GetValues<SolveMethod>()];

    public static TheoryData<string> HardFamilies => [.. Families.Hard.Keys];

    [Theory]
    [MemberData(nameof(Methods))]
    public void Finds_the_list_that_a_ranking_by_profit_misses(SolveMethod method)
    {
        var solution = Solve(Tiny.FourSkus, method);

        Assert.Equal([true, false, true, true], solution.Keep);
        Assert.Equal(84.4, solution.Metrics.Objective, 9);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Is_exact_where_negative_margins_break_the_papers_propositions(SolveMethod method)
    {
        var breaksProposition2 = Tiny.Of([4, 2, 6], [-6, -6, -6], new Parameters(0.9, 0, 0.1));
        var breaksProposition3 = Tiny.Of([4, 8, 8], [-1, -1, -1], new Parameters(0.42, 1, 0.5));

        Assert.Equal(-66, Solve(breaksProposition2, method).Metrics.Objective, 9);
        Assert.Equal(-17.36, Solve(breaksProposition3, method).Metrics.Objective, 9);
    }

    [Theory]
    [MemberData(nameof(Methods))]
    public void Delists_nothing_when_keeping_everything_ties(SolveMethod method)
    {
        // With full substitution, one margin and no cost, every list that sells earns the same.
        var problem = Tiny.Of([0.1, 0, 0.7, 1 / 3.0, 9], [1.1, 5, 1.1, 1.1, 1.1], new Parameters(1, 0, 0));

        Assert.Equal([true, true, true, true, true], Solve(problem, method).Keep);
    }

    [Theory]
    [MemberData(nameof(HardFamilies))]
    public void Proves_hard_families_and_agrees_with_cp_sat(string family)
    {
        Solve(Families.Hard[family](1000, 1), SolveMethod.Auto);
        foreach (var problem in Enumerable.Range(0, 3).Select(seed => Families.Hard[family](22, seed)))
        {
            var (auto, cpSat) = (Solve(problem, SolveMethod.Auto), Solve(problem, SolveMethod.CpSat));
            Assert.True(auto.Bound >= cpSat.Metrics.Objective - 1e-7 && cpSat.Bound >= auto.Metrics.Objective - 1e-7);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Proves_a_hundred_thousand_skus(bool isFloorBinding)
    {
        var solution = Solve(Families.Typical(100_000, seed: 1, isFloorBinding), SolveMethod.Auto);

        Assert.InRange(
            solution.Metrics.VolumeRetainedRatio!.Value, isFloorBinding ? 0.8999 : 0.4, isFloorBinding ? 0.9001 : 0.89);
    }

    [Fact]
    public void A_wide_gap_is_no_excuse_for_keeping_an_unsold_sku() => Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var problem = RandomProblems.CloseCall(seed, withRules: false) with { KeptCount = CountRange.Any };
        problem = problem with { Skus = problem.Skus.Add(new Sku("unsold", 0, 1) { KeepingCost = 0.01 }) };

        Assert.False(CategorySolver.Solve(problem, new SolveSettings { RelativeGap = 0.5 }).Keep[^1]);
    });

    [Fact]
    public void Solves_logit_assortments() => Assert.All(Enumerable.Range(0, 20), seed => Assert.Null(Exactness.FaultOf(
        Families.Logit(11, seed, seed % 2 == 0 ? 0.25 : 0.75, gamma: 1), Exactness.SettingsFor(
            SolveMethod.Auto, seed))));

    [Fact]
    public void A_large_all_or_none_group_needs_no_or_tools()
    {
        var problem = Patterned(200, new Parameters(0.42, 80, 0.3)) with
        {
            Rules = [new AllOrNoneRule("range", [.. Enumerable.Range(0, 120)])],
        };

        Assert.Equal(0, Solve(problem, SolveMethod.Auto).Stats.OrToolsSolves);
    }

    [Fact]
    public void Rules_that_leave_the_relaxation_flat_do_not_split_windows_without_end()
    {
        var problem = Patterned(100, new Parameters(1, 0, 0)) with
        {
            Rules = [.. Enumerable.Range(0, 100).Select(sku => new DependencyRule($"ring{sku}", sku, (sku + 1) % 100))],
        };

        Assert.InRange(Solve(problem, SolveMethod.Auto).Stats.OrToolsSolves, 1, 500);
    }

    [Fact]
    public void A_quick_solve_gives_the_same_list_or_none()
    {
        var problems = Enumerable.Range(0, 300).Select(
            seed => RandomProblems.CloseCall(seed, seed % 2 == 0, skuCount: 18));
        var attempts =
            problems.Select(problem => (problem, quick: CategorySolver.TrySolveQuickly(problem, new()))).ToList();

        Assert.Contains(attempts, attempt => attempt.quick is null);
        Assert.InRange(attempts.Count(attempt => attempt.quick is not null), 100, 300);
        Assert.All(attempts.Where(attempt => attempt.quick is not null), attempt =>
        {
            Assert.Equal(CategorySolver.Solve(attempt.problem, new()).Keep, attempt.quick!.Keep);
            Assert.Equal(0, attempt.quick.Stats.OrToolsSolves);
        });
    }

    [Fact]
    public void Gives_the_same_list_on_parallel_threads_and_with_decimal_commas()
    {
        var problem = Families.Hard["three margins, whole units"](40, 3);
        var alone = Solve(problem, SolveMethod.CpSat);

        Assert.NotEqual(0, alone.Stats.OrToolsSolves);
        Parallel.For(0, 4, _ =>
        {
            CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };
            Assert.Equal(alone.Keep, Solve(problem, SolveMethod.CpSat).Keep);
        });
    }

    /// <summary>Units from 1 to 53 and margins from 1 to 9, in two cycles of different lengths.</summary>
    private static CategoryProblem Patterned(int skuCount, Parameters parameters) => Tiny.Of(
        [.. Enumerable.Range(0, skuCount).Select(index => 1.0 + index * 17 % 53)],
        [.. Enumerable.Range(0, skuCount).Select(index => 1 + index * 7 % 33 / 4.0)],
        parameters);

    private static Solution Solve(CategoryProblem problem, SolveMethod method)
    {
        var solution = CategorySolver.Solve(problem, new SolveSettings { Method = method });
        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.True(BruteForce.IsAllowed(problem, solution.Keep));
        return solution;
    }
}
