using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using Assortment.TestKit;

namespace Assortment.Solver.Tests;

/// <summary>Categories that once misled a method, each against brute force.</summary>
public class RegressionTests
{
    // So that small categories reach GLOP and CP-SAT.
    private static readonly Tuning NoShortcuts = new()
    {
        SkusTooFewToSplit = 20,
        FlipsTooFewForTwins = 0,
        EnumerationSteps = 0,
        FewBranchings = 0,
        ManyBranchings = 0,
        ParetoLists = 1,
    };

    [Fact]
    public void A_share_of_units_at_a_loss_on_which_cp_sats_own_presolve_cuts_off_the_optimum() => AssertExact(
        SolveMethod.CpSat,
        Of(
            [29, 15, 24, 9, 3, 14, 3, 28, 9, 6, 26],
            [.. Enumerable.Repeat(-1.0, 11)],
            "CBBAAABABBA",
            new(0.42, 3, 0.29460729160094973)) with
        {
            Rules =
            [
                new LimitRule("share", [3, 6, 7, 8], Measure.Units) { MinShare = 0.1 },
                new LimitRule("cap", All(11), Measure.SkuCount) { Max = 6.8, PerBrand = true },
            ],
        });

    [Fact]
    public void A_share_of_space_for_each_brand_on_which_it_does_too() => AssertExact(
        SolveMethod.CpSat,
        Of(
            [0.6667, 0.3333, 0.1667, 0.3333, 0.3333, 0.8333, 0, 0.8333, 0, 0.5, 0.1667],
            [2, 2, 1, 2, 2, 2, 1, 2, 1, 2, 2],
            "ACBCBCBBCBA",
            new(0.42, 0, 0.036957166640533674),
            spaces: [.. ((int[])[7, 2, 7, 4, 7, 5, 5, 7, 8, 5, 2]).Select(thirds => thirds / 3.0)]) with
        {
            KeptCount = new(9, 10),
            Rules =
            [
                new LimitRule("share", All(11), Measure.Space) { MinShare = 0.1, PerBrand = true },
                new LimitRule("cap", All(11), Measure.SkuCount) { Max = 9, PerBrand = true },
                new LimitRule("units", [0, 3, 7, 8, 9], Measure.Units) { Min = 0.6667, Max = 1.41661 },
            ],
        });

    [Fact]
    public void A_share_among_dependencies_on_which_it_does_too() => AssertExact(
        SolveMethod.CpSat,
        Of(
            [0.5, 0.8333, 0.3333, 0.3333, 0.5, 0.1667, 0.1667, 0.1667, 0.5, 0.1667, 0],
            [
                2.0131059782640572, 2.0692206872949472, 2.759492085203292, 2.0810185205568645, 2.330919749257583,
                2.2305078460976984, 2.49501203628956, 2.726778887085048, 2.677930504864981, 2.3429178341026033,
                2.1779346792855927,
            ],
            "AAABCBBCCBB",
            new(0, 0.10000000000000002, 0.2126835026837343)) with
        {
            Rules =
            [
                new DependencyRule("first", 9, 1),
                new LimitRule("share", [4, 5, 6, 9], Measure.Units) { MinShare = 0.5 },
                new DependencyRule("second", 2, 7),
            ],
        });

    [Fact]
    public void Units_thirteen_magnitudes_apart_on_which_glop_cycles() => AssertExact(
        SolveMethod.Auto,
        Of(
            [
                510562953.8804621, 222553082.46071425, 353466660.37878144, 445106164.9214285, 2.086076974929197E-05,
                418923449.33781505,
            ],
            [0, 0, 0, 0, 0, 0],
            " AAAAA",
            new(0, 32955043444.91282, 0.17985862548456463),
            spaces: [1, 0, 2, 1, 0.1, 1 / 3.0],
            costs: [0, null, 65910086889.82564, null, null, 260990903.642705]) with
        {
            Rules =
            [
                new LimitRule("brands", All(6), Measure.SkuCount) { Min = 1, PerBrand = true },
                new LimitRule("space", All(6), Measure.Space) { Min = 2 },
                new LimitRule("count", All(6), Measure.SkuCount) { Min = 3, Max = 3.4 },
            ],
        });

    [Fact]
    public void A_floor_of_one_tiny_sku_on_which_glop_cycles() => AssertExact(
        SolveMethod.Auto,
        Of(
            [5.238088851132681E-06, 63759639.827454135, 9.403405632123762E-05],
            [1.9826972051588196, 2.87600223583675, 0.40949365269848803],
            "ACB",
            new(0.42, 0, 0),
            costs: [276.4626162351317, null, 44.533750354771726]) with
        {
            Rules =
            [
                new LimitRule("units", [0, 2], Measure.Units) { Min = 5.238088851132681E-06 },
                new LimitRule("share", [2], Measure.SkuCount) { MinShare = 0.25 },
            ],
        });

    [Fact]
    public void The_smallest_sku_alone_lies_on_the_edge_of_the_first_window() => AssertExact(
        SolveMethod.Auto,
        Tiny.Of(
            [.. ((int[])[25, 48, 33, 19, 54, 22, 50, 19]).Select(sixths => sixths / 6.0)],
            [
                2.4809565825764817, 9.08711841287423, 3.992041607383658, 9.182884846433478, 1.6837868241983407,
                0.03849856557254613, 6.894947340197372, 0.7989966314281322,
            ],
            new Parameters(1, 1, 0)));

    [Fact]
    public void Losses_under_full_substitution_on_which_scip_would_cut_for_seconds() => AssertExact(
        SolveMethod.PaperMilp,
        Tiny.Of([1, 17.732, 1, 5, 0, 2, 1, 1, 2, 10], [-2.71, 0, 1, 1, 1, -3.01, 1, 0, 1, 0], new(1, 0.5, 0.5)));

    private static void AssertExact(SolveMethod method, CategoryProblem problem) => Assert.All(
        [Tuning.Default, NoShortcuts,
            NoShortcuts with { SkusTooFewToSplit = 0, EnumerationSteps = 3, FirstPartSize = 1 }],
        tuning => Assert.Null(Exactness.FaultOf(
            problem, new() { Method = method, Tuning = tuning, Deadline = Deadline.After(TimeSpan.FromMinutes(2)) })));

    private static ImmutableArray<int> All(int skuCount) => [.. Enumerable.Range(0, skuCount)];

    // Each SKU's brand is one letter, or a space for none.
    private static CategoryProblem Of(
        double[] units,
        double[] margins,
        string brands,
        Parameters parameters,
        double[]? spaces = null,
        double?[]? costs = null) => new(
        [
            .. Tiny.Of(units, margins, parameters).Skus.Select((sku, index) => sku with
            {
                Brand = brands[index].ToString().Trim(),
                Space = spaces?[index] ?? 0,
                KeepingCost = costs?[index],
            }),
        ],
        parameters);
}
