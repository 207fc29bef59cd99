using System.Globalization;
using Assortment.Solver.Model;
using Assortment.Solver.Requirements;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Requirements;

public class ViolationTests
{
    [Fact]
    public void A_list_has_violations_exactly_when_it_is_not_allowed()
    {
        foreach (var problem in Enumerable.Range(0, 400).Select(seed => RandomProblems.WithRules(seed, maxSkus: 6)))
        {
            Assert.All(
                BruteForce.AllLists(problem.Skus.Length),
                keep => Assert.Equal(BruteForce.IsAllowed(problem, keep), Violations.Of(problem, [.. keep]) is []));
        }
    }

    [Fact]
    public void Each_broken_requirement_gets_a_sentence_with_its_numbers_in_any_culture()
    {
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = commas;
        var problem = new CategoryProblem(
            [
                new Sku("a", 4, 1) { Listing = Listing.MustDelist, Space = 2.5, Brand = "Acme" },
                new Sku("b", 12, 1) { Listing = Listing.MustKeep, Brand = "Bolt" },
                new Sku("c", 7, 1) { Space = 1, Brand = "Acme" },
            ],
            new Parameters(0.42, 1, 0.6))
        {
            Rules =
            [
                new LimitRule("shelf", [0, 1, 2], Measure.Space) { Max = 3 },
                new LimitRule("floor", [0, 1, 2], Measure.SkuCount) { Min = 1, PerBrand = true },
                new LimitRule("share", [2], Measure.Units) { MaxShare = 0.5 },
                new DependencyRule("refill", 2, 1),
                new AllOrNoneRule("set", [0, 1]),
            ],
        };

        Assert.Equal(
            [
                "The kept SKUs hold 48% of the volume; 60% is required (2.8 units short).",
                "SKU 'a' must be delisted, but is kept.",
                "SKU 'b' must be kept, but is delisted.",
                "Rule 'shelf' asks for at most 3 of space; the list has 3.5 (0.5 over).",
                "Rule 'floor' for brand 'Bolt' asks for at least 1 SKU; the list has 0 (1 short).",
                "Rule 'share' asks for at most 50% of the kept units; the list has 64% (14 percentage points over).",
                "Rule 'refill': 'c' is kept without 'b', which it requires.",
                "Rule 'set': all or none of 2 SKUs must be kept, but the list keeps 1 and delists 'b'.",
            ],
            Violations.Of(problem, [true, false, true]));
    }

    [Fact]
    public void A_near_miss_does_not_round_to_the_bound() => Assert.Equal(
        ["The kept SKUs hold 79.999% of the volume; 80% is required (1 unit short)."],
        Violations.Of(Tiny.Of([79_999, 20_001], [1, 1], Parameters.Default), [true, false]));

    [Fact]
    public void A_tiny_amount_is_written_out() => Assert.Equal(
        ["The kept SKUs hold 0% of the volume; 80% is required (0.0000008 units short)."],
        Violations.Of(Tiny.Of([1e-6], [1], Parameters.Default), [false]));

    [Theory]
    [InlineData(12, 10, "The store keeps 12 SKUs; its cap is 10 (2 too many).")]
    [InlineData(10, 10, null)]
    [InlineData(10, null, null)]
    public void The_cap_is_broken_only_by_more_skus(int keptCount, int? cap, string? sentence) =>
        Assert.Equal(sentence, Violations.OfCap(keptCount, cap));
}
