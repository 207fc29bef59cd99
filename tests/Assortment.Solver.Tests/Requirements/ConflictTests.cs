using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Requirements;
using Assortment.Solver.Stores;
using Assortment.Solver.Tests.Support;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Requirements;

public class ConflictTests
{
    private static readonly ImmutableArray<int> All = [0, 1, 2, 3];
    private static readonly LimitRule OneSku = new("one", All, Measure.SkuCount) { Max = 1 };

    [Fact]
    public Task Each_conflict_is_really_minimal() => Cases.ForSeedsAsync(600, async seed =>
    {
        var problem = HeavilyListed(seed);

        var conflict = await ConflictOfAsync(problem, new TestRunner());

        Assert.Equal(BruteForce.Optimum(problem) is null, conflict is { Minimal: true });
        AssertTruthful(problem, conflict);
    });

    [Fact]
    public Task A_conflict_that_time_cut_short_is_still_a_conflict() => Cases.ForSeedsAsync(400, async seed =>
    {
        var problem = HeavilyListed(seed);

        AssertTruthful(problem, await ConflictOfAsync(problem, TestRunner.Unreliable(seed)));
    });

    [Fact]
    public async Task A_time_out_is_no_conflict() =>
        Assert.Null(await ConflictOfAsync(Tiny.FourSkus with { Rules = [OneSku] }, new() { TimesOut = _ => true }));

    [Theory]
    [InlineData(Listing.MustDelist)]
    [InlineData(Listing.MustKeep)]
    public async Task Thousands_of_listings_take_few_solves(Listing listing)
    {
        var runner = new TestRunner();
        var problem = Cases.Realistic(1, 5000);
        problem = problem with
        {
            Skus = [.. problem.Skus.Select((sku, index) => index < 3000 ? sku with { Listing = listing } : sku)],
            Rules = [new LimitRule("cap", [.. Enumerable.Range(0, 5000)], Measure.SkuCount) { Max = 2500 }],
        };

        var conflict = await ConflictOfAsync(problem, runner);

        Assert.True(conflict is { Minimal: true, SkuIds.Length: > 100, Description.Length: < 300 });
        Assert.InRange(runner.Solves, 1, 100);
    }

    [Fact]
    public Task A_cap_against_d_says_how_much_volume_fits() => AssertSaysAsync(
        "Under rule 'two', at most 2 SKUs hold 63% of the volume; 80% is required.",
        0.8,
        [OneSku with { Id = "two", Max = 2 }]);

    [Fact]
    public Task Listings_against_d_say_how_much_volume_is_left() => AssertSaysAsync(
        "Given the must-delist listing of 'sku1', the kept SKUs hold at most 60% of the volume; 80% is required.",
        0.8,
        [],
        Listing.MustDelist);

    [Fact]
    public Task A_limit_says_how_close_a_list_comes() => AssertSaysAsync(
        "Given the must-keep listings of 'sku0' and 'sku1', rule 'one' asks for at most 1 SKU, "
        + "but a list has at least 2.",
        0,
        [OneSku],
        Listing.MustKeep);

    [Fact]
    public Task A_limit_can_be_impossible_by_itself() => AssertSaysAsync(
        "Rule 'many' asks for at least 40 units, but a list has at most 30.",
        0,
        [new LimitRule("many", All, Measure.Units) { Min = 40 }]);

    [Fact]
    public Task Other_conflicts_list_their_terms() => AssertSaysAsync(
        "No list meets the must-keep listing of 'sku1' and rule 'share' (at most 10% of the kept SKUs, "
        + "among 1 selected).",
        0,
        [new LimitRule("share", [1], Measure.SkuCount) { MaxShare = 0.1 }],
        Listing.MustKeep);

    /// <summary>The listing applies to the first two of the four SKUs.</summary>
    private static async Task AssertSaysAsync(
        string sentence, double floor, Rule[] rules, Listing listing = Listing.Free)
    {
        var skus = Tiny.FourSkus.Skus.Select((sku, index) => index < 2 ? sku with { Listing = listing } : sku);
        var problem = new CategoryProblem([.. skus], new Parameters(0.42, 1, floor)) { Rules = [.. rules] };

        Assert.Equal(sentence, (await ConflictOfAsync(problem, new TestRunner()))?.Description);
    }

    private static async Task<Conflict?> ConflictOfAsync(CategoryProblem problem, TestRunner runner) =>
        (await StoreSolver.SolveAsync(new([problem]), TestRunner.Exact, runner)).Categories[0].Conflict;

    private static CategoryProblem HeavilyListed(int seed)
    {
        var (problem, random) = (RandomProblems.WithRules(seed, maxSkus: 8), new Random(seed));
        var usual = random.OneOf(Enum.GetValues<Listing>());
        return problem with
        {
            Skus = [.. problem.Skus.Select(sku => sku with { Listing = random.OneOf(sku.Listing, usual) })],
        };
    }

    private static void AssertTruthful(CategoryProblem problem, Conflict? conflict)
    {
        if (conflict is null)
        {
            return;
        }

        string[] floor = conflict.MinConservationRatio ? ["d"] : [];
        string[] members = [.. conflict.RuleIds, .. conflict.SkuIds, .. floor];
        Assert.False(CanHold(problem, members));
        Assert.True(!conflict.Minimal || members.All(member => CanHold(problem, [.. members.Except([member])])));
        Assert.All(conflict.RuleIds, id => Assert.Contains($"'{id}'", conflict.Description, StringComparison.Ordinal));
    }

    private static bool CanHold(CategoryProblem problem, string[] members) => BruteForce.AllowedLists(problem with
    {
        Skus = [.. problem.Skus.Select(sku => members.Contains(sku.Id) ? sku : sku with { Listing = Listing.Free })],
        Rules = [.. problem.Rules.Where(rule => members.Contains(rule.Id))],
        Parameters = members.Contains("d") ? problem.Parameters : problem.Parameters with { MinConservationRatio = 0 },
    }).Any();
}
