namespace Assortment.Service.Tests.Analyses;

public sealed class EvaluateTests
{
    [Fact]
    public async Task The_optimal_list_evaluates_to_the_figures_of_its_solve()
    {
        await using var server = await TestServer.StartAsync();
        var solved = (await server.Client.SolveAsync(Stores.Small())).Categories[0];

        var response =
            await server.Client.EvaluateAsync(Stores.Small(), [new("four", ["sku1"]), new("four", ["sku1"])]);

        var expected = new CategoryEvaluation { CategoryId = "four", Metrics = solved.Metrics, Skus = { solved.Skus } };
        Assert.Equal(new EvaluateResponse { Metrics = solved.Metrics, Categories = { expected } }, response);
    }

    [Fact]
    public async Task Any_list_is_valued_and_has_violations_exactly_when_it_is_not_allowed()
    {
        await using var server = await TestServer.StartAsync();
        var (problems, random) = (Oracle.ProblemsWithRules(100), new Random(1));
        List<Delisting> delistings =
        [
            .. problems.Select((problem, index) =>
                new Delisting($"{index}", problem.Skus.Select(sku => sku.Id).Where(_ => random.Next(4) == 0))),
        ];

        var response = await server.Client.EvaluateAsync(Oracle.StoreOf(problems), delistings);

        Assert.Equal(response.Categories.Sum(each => each.Metrics.Objective), response.Metrics.Objective, 1e-6);
        Assert.All(problems, (problem, index) =>
        {
            var keep = Oracle.ListWithout(problem, delistings[index].SkuIds);
            var evaluation = response.Categories[index];
            Assert.Equal(BruteForce.Profit(problem, keep), evaluation.Metrics.Objective, 1e-6);
            Assert.Equal(BruteForce.IsAllowed(problem, keep), evaluation.Violations.Count == 0);
        });
    }

    [Fact]
    public async Task Unknown_categories_and_SKUs_are_refused()
    {
        await using var server = await TestServer.StartAsync();

        var refusal = await server.Client
            .EvaluateAsync(Stores.Small(), [new("five", ["sku0"]), new("four", ["sku0", "sku9"])])
            .RefusedAsync();

        Assert.Equal(
            [
                new("delistings[0].category_id", "must be the id of a category of the store, but is 'five'"),
                new(
                    "delistings[1].sku_ids[1]",
                    "must be the id of a SKU of the category, but is 'sku9' (category 'four')"),
            ],
            refusal.Violations);
    }
}
