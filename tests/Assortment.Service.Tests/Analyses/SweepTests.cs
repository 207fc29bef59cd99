namespace Assortment.Service.Tests.Analyses;

public sealed class SweepTests
{
    [Fact]
    public async Task Points_come_in_grid_order_and_each_is_the_optimum_under_the_rules()
    {
        await using var server = await TestServer.StartAsync();
        var problems = Oracle.ProblemsWithRules(8);
        double[] costs = [0, 1, 2, 4, 8], floors = [0.9, 0, 0.5];
        var request = new SweepRequest
        {
            Store = Oracle.StoreOf(problems),
            Options = new() { RelativeGap = 0 },
            Axes = { new Axis(Parameter.KeepingCost, costs), new Axis(Parameter.MinConservationRatio, floors) },
            IncludeSkus = true,
        };
        request.Store.Parameters = new() { SubstitutionRatio = 0.3, KeepingCost = 99 };

        var points = await server.Client.SweepAsync(request).AllSoon();

        Assert.Equal(15, points.Count);
        Assert.All(points, (point, index) =>
        {
            var (cost, floor) = (costs[index / 3], floors[index % 3]);
            Assert.Equal((index, 15), (point.Index, point.Total));
            Assert.Equal(
                new() { SubstitutionRatio = 0.3, KeepingCost = cost, MinConservationRatio = floor }, point.Parameters);
            foreach (var (problem, result) in problems.Zip(point.Categories))
            {
                var parameters = problem.Parameters with { KeepingCost = cost, MinConservationRatio = floor };
                Oracle.AssertBest(problem with { Parameters = parameters }, result);
            }
        });
    }

    [Theory]
    [InlineData(2, new[] { 2, 3 })]
    [InlineData(4, new int[0])]
    public async Task A_sweep_starts_at_its_start_index_and_leaves_out_SKUs_unless_asked(int start, int[] expected)
    {
        await using var server = await TestServer.StartAsync();
        var axis = new Axis(Parameter.SubstitutionRatio, [0, 0.2, 0.4, 1]);

        var points = await server.Client
            .SweepAsync(new() { Store = Stores.Small(), Axes = { axis }, StartIndex = start })
            .AllSoon();

        Assert.Equal(expected, points.Select(point => point.Index));
        Assert.Equal(axis.Values.Skip(start), points.Select(point => point.Categories[0].Parameters.SubstitutionRatio));
        Assert.DoesNotContain(points, point => point.Categories[0].Skus.Count > 0);
    }

    [Fact]
    public async Task The_time_limit_is_for_each_point()
    {
        await using var server = await TestServer.StartAsync(TestServer.Defaults with { SolverThreads = 1 });
        var axis = new Axis(Parameter.KeepingCost, [1, 2, 3]);

        var points = await server.Client
            .SweepAsync(new() { Store = Stores.AllHeld("a"), Axes = { axis }, Options = Stores.Within(0.6) })
            .AllSoon();

        Assert.All(points, point => Assert.Equal(SolveStatus.Feasible, point.Summary.Status));
        Assert.Equal(3, server.Solver.Settings.Select(settings => settings.Deadline).Distinct().Count());
    }

    [Theory]
    [InlineData("", "axes: must have at least one axis")]
    [InlineData("'axes': [{ 'parameter': 1 }]", "axes[0].values: must have at least one value")]
    [InlineData("'axes': [{ 'values': [2] }]", "axes[0].parameter: must be a Parameter from 1 to 3, but is 0")]
    [InlineData("'axes': [{ 'parameter': 3, 'values': [1, 80] }]", "axes[0].values[1]: must be from 0 to 1, but is 80")]
    [InlineData("'axes': [{ 'parameter': 2, 'values': ['NaN'] }]", "axes[0].values[0]: must be from 0 to 1e15")]
    [InlineData(
        "'axes': [{ 'parameter': 2, 'values': [1] }, { 'parameter': 2, 'values': [2] }]",
        "axes[1].parameter: must differ between axes, but is also that of axes[0]")]
    [InlineData("'axes': [{ 'parameter': 2, 'values': [1] }], 'startIndex': 2", "start_index: must be from 0 to 1")]
    [InlineData("'axes': [{ 'parameter': 2, 'values': [1] }], 'startIndex': -1", "start_index: must be from 0 to 1")]
    public async Task A_bad_grid_is_refused_before_any_work(string grid, string expected)
    {
        await using var server = await TestServer.StartAsync();
        var request = SweepRequest.Parser.ParseJson($"{{{grid.Replace('\'', '"')}}}");
        request.Store = Stores.Small();

        var refusal = await server.Client.SweepAsync(request).AllSoon().RefusedAsync();

        Assert.StartsWith(expected, refusal.Message);
        Assert.Equal(0, server.Solver.SolveCount);
    }

    [Theory]
    [InlineData(101, "1030301")]
    [InlineData(2048, "8589934592")]
    public async Task A_grid_past_the_limit_is_refused_with_its_size(int valuesPerAxis, string points)
    {
        await using var server = await TestServer.StartAsync();

        var refusal =
            await server.Client.SweepAsync(Stores.Grid(Stores.Small(), valuesPerAxis)).AllSoon().RefusedAsync();

        Assert.Equal(
            $"axes: has {points} points; at most 1000000 are allowed by the server's setting Assortment:MaxSweepPoints",
            refusal.Message);
    }
}
