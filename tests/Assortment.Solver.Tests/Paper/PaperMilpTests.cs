using Assortment.Solver.Engine.Milp;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Paper;

/// <summary>The MILP by itself, without the search that checks SCIP's answer and would hide a fault in it.</summary>
public class PaperMilpTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Finds_the_best_list_among_those_that_sell(bool withRules) =>
        Assert.All(Enumerable.Range(0, 200), seed =>
    {
        var problem = withRules ? RandomProblems.WithRules(seed, 7) : RandomProblems.Awkward(seed, 7);
        var expected = BruteForce.AllowedLists(problem)
            .Where(keep => problem.Skus.Where((_, sku) => keep[sku]).Any(sku => sku.Units > 0))
            .Max(keep => (double?)BruteForce.Profit(problem, keep));

        var found = Solve(problem);

        Assert.Equal(expected is null, found is null);
        Assert.Equal(expected ?? 0, found ?? 0, tolerance: 1e-5 * Gap.ScaleOf(problem));
    });

    [Fact]
    public void Proposition_2_fixes_skus_only_where_it_holds()
    {
        var problem = Tiny.Of([10, 10, 1], [5, 5, 0.5], new Parameters(0.42, 1, 0.8));
        static int FixedIn(CategoryProblem problem) =>
            CategorySolver.Solve(problem, new() { Method = SolveMethod.PaperMilp }).Stats.SkusFixedByPresolve;

        Assert.Equal(2, FixedIn(problem));
        Assert.Equal(0, FixedIn(problem with { Parameters = new Parameters(0.42, 1, 0) }));
        Assert.Equal(0, FixedIn(problem with { Skus = problem.Skus.Add(new Sku("loss", 1, -1)) }));
        Assert.Equal(0, FixedIn(problem with { Rules = [new DependencyRule("needs", 0, 2)] }));
    }

    private static double? Solve(CategoryProblem problem) =>
        PaperMilp.Solve(problem, "SCIP", relativeGap: 0, new Effort(default, default)) is ({ } list, true)
            ? BruteForce.Profit(problem, list)
            : null;
}
