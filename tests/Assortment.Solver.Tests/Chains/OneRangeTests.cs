using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Chains;

public class OneRangeTests
{
    [Theory]
    [InlineData(SolveMethod.Auto, 1500)]
    [InlineData(SolveMethod.CpSat, 400)]
    [InlineData(SolveMethod.PaperMilp, 60)]
    public void Small_chains_against_brute_force(SolveMethod method, int cases) =>
        Assert.All(Enumerable.Range(0, cases), seed =>
    {
        var category = RandomChains.Awkward(seed, storeCount: 2 + seed % 5);
        var oracle = new ChainOracle(category);
        var settings = Exactness.SettingsFor(method, seed);

        var solution = InlineRunner.Solve(category, settings);

        Assert.Null(oracle.FaultOf(solution, settings.RelativeGap));
        Assert.Equal(oracle.Optimum() is null ? SolveStatus.Infeasible : SolveStatus.Optimal, solution.Status);
    });

    [Fact]
    public void One_store_gets_the_list_that_it_gets_by_itself() => Assert.All(Enumerable.Range(0, 300), seed =>
    {
        var store = seed % 2 == 0 ? RandomProblems.WithRules(seed) : RandomLoyalty.AnyKind(seed);
        var own = CategorySolver.Solve(store, new());

        var solution = InlineRunner.Solve(RandomChains.Of(store));

        Assert.Equal((own.Status, own.Metrics), (solution.Status, solution.Metrics));
        Assert.Equal(own.Keep, solution.Ranges.SelectMany(range => range.Stores[0].Keep));
    });

    [Fact]
    public void A_range_pays_for_its_products_once_and_uniformity_has_a_price()
    {
        // The second store earns well on the SKU that the first would delist.
        var other = Tiny.Of([4, 12], [6, 9], new Parameters(0.42, 6, 0.2));

        var solution = InlineRunner.Solve(RandomChains.Of(Tiny.FourSkus, other) with { RangeCost = 1 });

        var range = Assert.Single(solution.Ranges);
        Assert.Equal([true, true, true, true], range.Solution.Keep);
        Assert.Equal([80, 120], range.Stores.Select(store => store.Metrics.Objective));
        Assert.Equal((196, 196), (solution.Metrics.InitialObjective, solution.Metrics.Objective));
        Assert.Equal(84.4 + 120, solution.SeparateObjective!.Value, 9);
    }

    [Fact]
    public void A_conflict_names_the_stores_and_the_listings_that_clash()
    {
        var category =
            RandomChains.Of(Listed(1, Listing.MustKeep), Listed(3, Listing.MustKeep), Listed(1, Listing.MustDelist));

        var (conflict, stores) = InlineRunner.Solve(category).Conflict!;

        Assert.Equal(
            "No range meets all of these: store 's0' must keep 'sku1'; store 's2' must delist 'sku1'.",
                conflict.Description);
        Assert.Equal(["s0", "s2"], stores);
        Assert.Equal(["sku1"], conflict.SkuIds);
        Assert.Equal((true, false), (conflict.Minimal, conflict.MinConservationRatio));
    }

    [Fact]
    public void A_cap_on_the_range_can_clash_with_the_volumes_of_stores()
    {
        var category = RandomChains.Of(
            Tiny.Of([9, 1], [1, 1], Parameters.Default), Tiny.Of([1, 9], [1, 1], Parameters.Default)) with
        {
            Rules = [new LimitRule("one", [0, 1], Measure.SkuCount) { Max = 1 }],
        };

        var conflict = InlineRunner.Solve(category).Conflict!.Requirements;

        Assert.Equal(
            "No range meets all of these: store 's0' must keep 80% of its volume; store 's1' must keep 80% of its "
            + "volume; the range must meet rule 'one'.",
            conflict.Description);
        Assert.Equal(["one"], conflict.RuleIds);
    }

    [Fact]
    public void A_store_that_is_infeasible_by_itself_is_named_with_its_own_conflict()
    {
        var alone = Listed(1, Listing.MustDelist) with { Parameters = Parameters.Default };

        var (conflict, stores) =
            InlineRunner.Solve(RandomChains.Of(Tiny.FourSkus, alone) with { MaxRanges = 2 }).Conflict!;

        Assert.StartsWith(
            "Store 's1': Given the must-delist listing of 'sku1'", conflict.Description, StringComparison.Ordinal);
        Assert.Equal(["s1"], stores);
    }

    [Fact]
    public void Real_chains_reach_their_known_optima() => Assert.All(IowaLoyalty.KnownForRanges(), known =>
    {
        var solution = InlineRunner.Solve(known.Chain);

        Assert.Equal(SolveStatus.Optimal, solution.Status);
        Assert.True(
            known.Optimum.IsMetBy(solution.Metrics.Objective), $"{solution.Metrics.Objective} for {known.Optimum}");
    });

    internal static CategoryProblem Listed(int sku, Listing listing) => Tiny.FourSkus with
    {
        Skus = Tiny.FourSkus.Skus.SetItem(sku, Tiny.FourSkus.Skus[sku] with { Listing = listing }),
    };
}
