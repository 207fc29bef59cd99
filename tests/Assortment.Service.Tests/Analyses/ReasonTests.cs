namespace Assortment.Service.Tests.Analyses;

public sealed class ReasonTests
{
    [Fact]
    public async Task Each_reason_agrees_with_valuing_the_list_with_and_without_its_SKU()
    {
        await using var server = await TestServer.StartAsync();
        var problems = Oracle.ProblemsWithRules(30).Concat(Oracle.LoyalProblems(30)).ToList();
        var random = new Random(1);
        var delistings = problems.Select((problem, index) =>
            new Delisting($"{index}", problem.Skus.Select(sku => sku.Id).Where(_ => random.Next(4) == 0)));
        var request = new EvaluateRequest { Store = Oracle.StoreOf(problems), Delistings = { delistings } };

        var response = await server.Client.EvaluateAsync(new(request) { IncludeReasons = true });

        Assert.Equal(4, response.Categories.SelectMany(each => each.Reasons).DistinctBy(each => each.Reason).Count());
        foreach (var (problem, evaluation) in problems.Zip(response.Categories))
        {
            bool[] keep = [.. evaluation.Skus.Select(sku => sku.Keep)];
            Assert.Equal(problem.Skus.Select(sku => sku.Id), evaluation.Reasons.Select(reason => reason.Id));
            Assert.All(evaluation.Reasons, (reason, index) =>
            {
                bool[] reversed = [.. keep.Select((isKept, other) => isKept != (other == index))];
                var loss = BruteForce.Profit(problem, keep) - BruteForce.Profit(problem, reversed);
                Assert.Equal(keep[index] ? loss : -loss, reason.IncrementalMargin - reason.KeepingCost, 1e-6);
                Assert.Equal(reason.IncrementalMargin >= reason.KeepingCost, reason.Reason == Reason.EarnsItsPlace);
                if (BruteForce.IsAllowed(problem, keep))
                {
                    Assert.Equal(BruteForce.IsAllowed(problem, reversed), reason.BlockedBy.Count == 0);
                }

                var sold = new double[keep.Length];
                Assert.Equal(keep[index] ? 0 : Shoppers.Send(problem, keep, index, sold), reason.LostUnits, 1e-6);
                Assert.Equal(sold.OrderDescending().Take(3).Sum(), reason.Transfers.Sum(to => to.Units), 1e-6);
                Assert.All(reason.Transfers, to =>
                    Assert.Equal(
                        sold[evaluation.Skus.Select(sku => sku.Id).ToList().IndexOf(to.SkuId)], to.Units, 1e-6));
            });
        }
    }

    [Theory]
    [InlineData(7, "max_skus")]
    [InlineData(8, "")]
    public async Task What_blocks_the_opposite_decision_is_named(int cap, string blocksKeeping)
    {
        await using var server = await TestServer.StartAsync();
        var store = new Store("", Stores.FourSkus(), Stores.FourSkus("other")) { MaxSkus = cap };
        store.Categories[0].Skus[0].Listing = Listing.MustKeep;
        store.Categories[0].Rules.Add(new Rule { Id = "three", Limit = new() { Min = 3 } });

        var response = await server.Client.EvaluateAsync(
            new() { Store = store, Delistings = { new Delisting("four", ["sku1"]) }, IncludeReasons = true });

        Assert.Equal(
            ["listing min_conservation_ratio three", blocksKeeping, "min_conservation_ratio three"],
            response.Categories[0].Reasons.Take(3).Select(reason => string.Join(' ', reason.BlockedBy)));
    }
}
