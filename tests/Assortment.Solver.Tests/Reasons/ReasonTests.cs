using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Reasons;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Reasons;

public class ReasonTests
{
    [Fact]
    public void Each_kind_of_reason()
    {
        var problem = Tiny.Of([40, 10, 30, 1, 0], [6, -1, 1, 5, 2], new Parameters(0.42, 6, 0.4));

        var reasons = SkuReasons.Of(problem, [true, false, false, false, false]);

        Assert.Equal(
            [Reason.EarnsItsPlace, Reason.SoldAtALoss, Reason.SubstitutesEarnMore, Reason.TooSlow, Reason.TooSlow],
            reasons.Select(reason => reason.Reason));
        Assert.True(reasons[0].BlockedBy.MinConservationRatio);
        Assert.Equal((0, 12.6), (reasons[2].Transfers.Single().Sku, Math.Round(reasons[2].Transfers[0].Units, 9)));
        Assert.Equal(17.4, reasons[2].LostUnits, 9);
    }

    [Fact]
    public void The_incremental_margin_is_the_difference_of_two_evaluations() =>
        ForEachSku((problem, keep, sku, reason) =>
    {
        var with = BruteForce.Profit(problem, keep.SetItem(sku, true));
        var without = BruteForce.Profit(problem, keep.SetItem(sku, false));
        var cost = problem.KeepingCostOf(problem.Skus[sku]);

        Assert.Equal(with - without
            + cost, reason.IncrementalMargin, 1e-9 * (Math.Abs(with) + Math.Abs(without) + BruteForce.Scale(problem)));
    });

    [Fact]
    public void The_transfers_are_the_three_largest_of_moving_the_units_one_by_one() =>
        ForEachSku((problem, keep, sku, reason) =>
    {
        var received = new double[keep.Length];
        var lost = keep[sku] ? 0 : Shoppers.Send(problem, keep, sku, received);
        var largest = received.Where(units => units > 0).OrderDescending().Take(3).ToList();

        var tolerance = 1e-12 * problem.Skus[sku].Units;
        Assert.Equal(lost, reason.LostUnits, tolerance);
        Assert.Equal(largest.Count, reason.Transfers.Length);
        Assert.All(reason.Transfers, (transfer, rank) =>
        {
            Assert.Equal(largest[rank], transfer.Units, tolerance);
            Assert.Equal(received[transfer.Sku], transfer.Units, tolerance);
        });
    });

    [Fact]
    public void What_blocks_a_reversal_is_what_holds_before_it_and_not_after() =>
        ForEachSku((problem, keep, sku, reason) =>
    {
        var free = new CategoryProblem([.. problem.Skus.Select(each => each with { Listing = Listing.Free })], default);
        bool Holds(CategoryProblem alone) => BruteForce.IsAllowed(alone, keep);
        bool Breaks(CategoryProblem alone) =>
            Holds(alone) && !BruteForce.IsAllowed(alone, keep.SetItem(sku, !keep[sku]));

        Assert.Equal(Breaks(free with { Skus = free.Skus.SetItem(sku, problem.Skus[sku]) }), reason.BlockedBy.Listing);
        Assert.Equal(Breaks(free with { Parameters = problem.Parameters }), reason.BlockedBy.MinConservationRatio);
        Assert.All(problem.Rules.Where(rule => Holds(free with { Rules = [rule] })), rule =>
            Assert.Equal(Breaks(free with { Rules = [rule] }), reason.BlockedBy.RuleIds.Contains(rule.Id)));
    });

    private static void ForEachSku(Action<CategoryProblem, ImmutableArray<bool>, int, SkuReason> check) =>
        Assert.All(Enumerable.Range(0, 3000), seed =>
        {
            var random = new Random(seed);
            var problem = seed % 3 == 0 ? BrandProblems.Shares(seed) : RandomProblems.WithRules(seed, maxSkus: 14);
            problem = seed % 4 == 0 ? problem : problem.WithLoyalty(seed);
            var keptShare = random.OneOf(0.2, 0.6, 0.9);
            ImmutableArray<bool> keep = [.. problem.Skus.Select(_ => random.NextDouble() < keptShare)];
            foreach (var (sku, reason) in SkuReasons.Of(problem, keep).Index())
            {
                check(problem, keep, sku, reason);
            }
        });
}
