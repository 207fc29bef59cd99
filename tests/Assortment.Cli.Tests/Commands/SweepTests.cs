using Assortment.V1;

namespace Assortment.Cli.Tests.Commands;

public sealed class SweepTests : ToolTest
{
    [Fact]
    public async Task The_option_typed_last_varies_fastest_and_each_point_equals_a_solve()
    {
        var run = await RunAsync(
            "sweep - --min-conservation-ratio 0.6,0.9 --substitution-ratio 0.5 --keeping-cost 0:6:6 --format csv",
            Tiny);

        var points = run.Succeeded().Csv;
        Assert.Equal(
            [("0.6", "0"), ("0.6", "6"), ("0.9", "0"), ("0.9", "6")],
            points.Select(point => (point["min_conservation_ratio"], point["keeping_cost"])));
        foreach (var point in points)
        {
            var solved = await RunAsync(
                $"solve - --substitution-ratio {point["substitution_ratio"]} --keeping-cost {point["keeping_cost"]} "
                + $"--min-conservation-ratio {point["min_conservation_ratio"]} --format csv",
                Tiny);
            Assert.Equal(solved.Csv.Sum(row => row.Number("projected_profit")), point.Number("objective"), 1e-9);
        }
    }

    [Fact]
    public async Task The_table_has_a_column_for_what_varies_and_a_line_for_what_does_not()
    {
        var run = await RunAsync("sweep - --keeping-cost 6 --min-conservation-ratio 0.6,0.9", Tiny);

        Assert.Equal(
            [
                "The store: 2 points", "s = 0.42, c = 6", "d Before After Kept A B C",
                "0.6 80.00 84.40 3/4 0.750 0.600 0.769", "0.9 80.00 80.00 4/4 1.000 1.000 1.000",
            ],
            run.Succeeded().Words);
    }

    [Fact]
    public async Task By_category_csv_has_a_row_per_point_and_category()
    {
        var run = await RunAsync("sweep - --keeping-cost 0.2:0.3:0.1 --store north --by-category --format csv", Chain);

        Assert.Equal(
            [("0.2", "soap"), ("0.2", "gel"), ("0.3", "soap"), ("0.3", "gel")],
            run.Succeeded().Csv.Select(row => (row["keeping_cost"], row["category"])));
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("--include-skus", 4)]
    public async Task Json_is_a_response_per_point(string option, int skus)
    {
        var run = (await RunAsync($"sweep - --keeping-cost 1,2 {option} --format json", Tiny)).Succeeded();

        Assert.Equal(
            [(0, skus), (1, skus)],
            run.Lines.Select(SweepResponse.Parser.ParseJson)
                .Select(each => (each.Index, each.Categories[0].Skus.Count)));
    }

    [Fact]
    public async Task Infeasible_points_have_no_figures_and_are_told_once()
    {
        var run = await RunAsync("sweep - --min-conservation-ratio 0.5,0.9,1 --max-skus 2 --format csv", Tiny);

        Assert.Equal(
            [("optimal", "2"), ("infeasible", ""), ("infeasible", "")],
            run.Exited(3).Csv.Select(point => (point["status"], point["kept_count"])));
        Assert.Equal("warning: The store, at some points: no list meets the requirements.\n", run.Error);
    }

    [Theory]
    [InlineData("", "Give the values to sweep")]
    [InlineData("--keeping-cost 1,2 --substitution-ratio 0.5,1.5", "error: --substitution-ratio must be from 0 to 1")]
    [InlineData("--keeping-cost 0:1:0.0001 --substitution-ratio 0:1:0.0001", "--keeping-cost by --substitution-ratio")]
    public async Task A_bad_grid_is_refused_by_its_option(string options, string message) =>
        (await RunAsync($"sweep - {options}", Tiny)).Refused(message);
}
