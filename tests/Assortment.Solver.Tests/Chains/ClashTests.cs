using Assortment.Solver.Chains;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Chains;

/// <summary>Stores whose requirements clash, and that are too many to try every set of them.</summary>
public class ClashTests
{
    private static readonly Parameters NoFloor = new(0.42, 1, 0);

    [Theory]
    [InlineData(2, 14, 0.17)]
    [InlineData(3, 16, 0.3)]
    [InlineData(4, 14, 0.42)]
    public void Clashing_pairs_are_parted_exactly_where_brute_force_can(int maxRanges, int storeCount, double density)
    {
        var outcomes = new HashSet<bool>();
        Assert.All(Enumerable.Range(0, 15), seed =>
        {
            var random = new Random(seed);
            List<(int Keeper, int Delister)> pairs =
            [
                .. from keeper in Enumerable.Range(0, storeCount)
                   from delister in Enumerable.Range(0, keeper)
                   where random.NextDouble() < density
                   select (keeper, delister),
            ];
            var isPossible = CanPart(pairs, storeCount, maxRanges, []);

            var solution = InlineRunner.Solve(ChainOf(pairs, storeCount) with { MaxRanges = maxRanges });

            outcomes.Add(isPossible);
            Assert.Equal(isPossible ? SolveStatus.Optimal : SolveStatus.Infeasible, solution.Status);
            if (solution.Conflict is { } conflict)
            {
                var named = pairs.FindAll(pair => conflict.Requirements.SkuIds.Contains(SkuOf(pair)));
                Assert.False(CanPart(named, storeCount, maxRanges, []));
                Assert.All(named, pair => Assert.True(CanPart([.. named.Except([pair])], storeCount, maxRanges, [])));
            }

            Assert.All(
                solution.Ranges.Select(range => range.Stores.Select(store => store.Index).ToHashSet()),
                group => Assert.DoesNotContain(pairs, pair => group.IsSupersetOf([pair.Keeper, pair.Delister])));
        });

        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public void A_ring_of_clashes_among_many_stores_takes_two_ranges_unless_its_length_is_odd()
    {
        // Steps of 37 scatter the ring over the chain.
        static List<(int, int)> Ring(int length) =>
            [.. Enumerable.Range(0, length).Select(link => (link * 37 % 60, (link + 1) % length * 37 % 60))];

        var even = InlineRunner.Solve(ChainOf(Ring(40), storeCount: 60) with { MaxRanges = 2 });
        var odd = InlineRunner.Solve(ChainOf(Ring(41), storeCount: 60) with { MaxRanges = 2 });

        Assert.Equal((SolveStatus.Optimal, 2), (even.Status, even.Ranges.Length));
        Assert.Equal((SolveStatus.Infeasible, 41), (odd.Status, odd.Conflict!.StoreIds.Length));
        Assert.EndsWith("41 such clashes in all.", odd.Conflict.Requirements.Description, StringComparison.Ordinal);
    }

    [Fact]
    public void Clashes_through_volumes_and_a_cap_on_the_range_are_settled_as_by_brute_force()
    {
        var outcomes = new HashSet<bool>();
        Assert.All(Enumerable.Range(0, 20), seed =>
        {
            var random = new Random(seed);
            var stores = Enumerable.Range(0, AllGroupings.MaxStores + 1).Select(_ => Tiny.Of(
                [.. Enumerable.Range(0, 6).Select(_ => Math.Exp(3 * random.NextDouble()))],
                [1, 2, 3, 1, 2, 3],
                NoFloor with { MinConservationRatio = 0.55 }));
            var category = RandomChains.Of(stores) with
            {
                MaxRanges = 2,
                Rules = [new LimitRule("cap", [0, 1, 2, 3, 4, 5], Measure.SkuCount) { Max = 3 }],
            };
            var oracle = new ChainOracle(category);

            var solution = InlineRunner.Solve(category);

            outcomes.Add(solution.Ranges.IsEmpty);
            Assert.Null(oracle.FaultOf(solution, SolveSettings.DefaultRelativeGap));
            Assert.Equal(oracle.Optimum() is null, solution.Status == SolveStatus.Infeasible);
            Assert.Equal(oracle.Optimum() is null, solution.Ranges.IsEmpty);
        });

        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public void With_no_time_to_part_them_the_answer_says_that_time_ran_out()
    {
        var category = ChainOf([(1, 0), (2, 1)], storeCount: 10) with { MaxRanges = 2 };

        var solution = InlineRunner.Solve(category, new() { Deadline = Deadline.After(TimeSpan.Zero) });

        Assert.Equal((SolveStatus.NotFound, true), (solution.Status, solution.RanOutOfTime));
    }

    // Each pair has a SKU of its own, which one must keep and the other must delist.
    private static ChainCategory ChainOf(List<(int Keeper, int Delister)> pairs, int storeCount) => RandomChains.Of(
        Enumerable.Range(0, storeCount).Select(store => new CategoryProblem(
            [
                new Sku("common", 5, 2),
                .. from pair in pairs
                   where pair.Keeper == store || pair.Delister == store
                   let listing = pair.Keeper == store ? Listing.MustKeep : Listing.MustDelist
                   select new Sku(SkuOf(pair), 5, 2) { Listing = listing },
            ],
            NoFloor)));

    private static string SkuOf((int Keeper, int Delister) pair) => $"{pair.Keeper} against {pair.Delister}";

    // Tries the next store in every range. Each keeper comes after its delister.
    private static bool CanPart(List<(int Keeper, int Delister)> pairs, int storeCount, int maxRanges, int[] rangeOf) =>
        rangeOf.Length == storeCount
        || Enumerable.Range(0, Math.Min(maxRanges, rangeOf.DefaultIfEmpty(-1).Max() + 2)).Any(range =>
            !pairs.Exists(pair => pair.Keeper == rangeOf.Length && rangeOf[pair.Delister] == range)
            && CanPart(pairs, storeCount, maxRanges, [.. rangeOf, range]));
}
