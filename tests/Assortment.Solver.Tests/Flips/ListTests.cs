using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Flips.Lists;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Flips;

/// <summary>How the search over flips finds good lists.</summary>
public class ListTests
{
    [Fact]
    public void A_sku_that_brings_just_what_a_row_needs_meets_it_alone()
    {
        // In doubles, 0.7 + 0.1 - 0.7 is less than 0.1.
        var columns = Linear([-1, -1], new LinearRow([new Term(0, 0.7), new Term(1, 0.1)], 0.7));

        Assert.True(new WorkingList(columns, [true, true]).MayFlip(1));
    }

    [Fact]
    public void A_swap_gives_up_a_dear_sku_for_the_two_that_cover_its_rows()
    {
        static LinearRow EitherOf(int one, int other) => new([new Term(one, 1), new Term(other, 1)], 1);
        var columns = Linear([-3, -1, -1], EitherOf(0, 1), EitherOf(0, 2));
        var (core, effort) = (columns.Core, new Effort(Deadline.Never, default));
        var list = new WorkingList(columns, [true, false, false]);
        var linear = new FlipBound(core, new FlipOrder(columns, list.Keep, [0, 0, 0], new()));
        var relaxation = new Relaxation(linear, core.Rows, [], new());
        relaxation.Solve(new Incumbent(core.Count, 0, scale: 5, belowEveryList: -10), effort, cutRounds: 0);

        Swaps.Improve(list, core.Rows, relaxation, effort);

        Assert.Equal([false, true, true], list.Keep);
        Assert.Equal(-2, list.Objective);
    }

    [Fact]
    public void A_range_with_more_floors_than_products_against_brute_force() =>
        Assert.All(Enumerable.Range(0, 15), seed =>
        {
            var random = new Random(seed);
            var category = RandomChains.Of(Enumerable.Range(0, 40).Select(_ => new CategoryProblem(
                [
                    .. from product in Enumerable.Range(0, 11)
                       where random.Next(4) > 0
                       select new Sku($"p{product}", random.Next(3, 12) / 6.0, 1 + product % 4),
                ],
                new Parameters(0.42, 10, 0.5))));

            var solution = InlineRunner.Solve(category);

            Assert.Equal(SolveStatus.Optimal, solution.Status);
            Assert.Null(new ChainOracle(category).FaultOf(solution, SolveSettings.DefaultRelativeGap));
        });

    private static CoreColumns Linear(double[] weights, params LinearRow[] rows) => CoreColumns.Of(
        new Core { Positions = [.. Enumerable.Range(0, weights.Length)], Weights = weights, Pools = [], Rows = rows });
}
