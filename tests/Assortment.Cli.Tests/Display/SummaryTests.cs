using System.Globalization;
using Assortment.TestKit;

namespace Assortment.Cli.Tests.Display;

public sealed class SummaryTests : ToolTest
{
    [Theory]
    [InlineData("solve", "Total ")]
    [InlineData("solve --store A-large", "Total ")]
    [InlineData("evaluate --delist=1003 --keeping-cost 1", "Total ")]
    [InlineData("explain --store B-small", "Total ")]
    [InlineData("explain --store A-large --category middle", "middle A-large ")]
    [InlineData("frontier --category middle", "Total ")]
    [InlineData("breakpoints --keeping-cost 0:2 --category economy", "Total ")]
    [InlineData("sweep --keeping-cost 0:2:0.05 --category economy", "2 ")]
    public async Task Long_results_become_a_summary_that_says_how_to_see_the_rest(string command, string total)
    {
        var summary = (await RunAsync($"{command} {Sample}", width: 80)).Succeeded();
        var all = (await RunAsync($"{command} {Sample} --all", width: 80)).Succeeded();

        Assert.InRange(summary.Output.Count('\n'), 5, 60);
        Assert.All(summary.Lines, line => Assert.InRange(line.Length, 1, 80));
        Assert.Contains(summary.Words, line => line.StartsWith(total, StringComparison.Ordinal));
        Assert.Contains("Add --all to print everything", summary.Output);
        Assert.True(all.Output.Count('\n') > 60);
        Assert.DoesNotContain("--all", all.Output);
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("ranges")]
    public async Task A_summary_points_to_the_file_that_was_asked_for(string command)
    {
        var run = await RunAsync($"{command} {Sample} --output {Quoted(PathOf("list.csv"))}");

        Assert.EndsWith($"Add --all to print everything, or open {PathOf("list.csv")}.", run.Succeeded().Lines[^1]);
    }

    [Fact]
    public async Task All_gives_every_sku_its_reason_and_csv_is_whole_without_it()
    {
        var all = await RunAsync($"solve {Sample} --store A-large --all");
        var csv = await RunAsync($"solve {Sample} --store A-large --format csv");

        Assert.Equal(179, csv.Csv.Count);
        Assert.All(csv.Csv, row => Assert.Contains(
            all.Lines, line => line.Contains($" {row["sku"]} ") && line.Contains(row["why"].Split(':')[0])));
    }

    [Fact]
    public async Task The_total_of_a_sweep_is_that_of_its_stores()
    {
        var sweep = $"sweep {Sample} --keeping-cost 0:2:0.1 --category economy";

        var total = (await RunAsync($"{sweep} --format csv")).Csv
            .Where(row => row["keeping_cost"] == "2").Sum(row => row.Number("objective"));

        var last = (await RunAsync(sweep)).Words[^2].Split(' ');
        Assert.Equal(("2", total.ToString("F2", CultureInfo.InvariantCulture)), (last[0], last[2]));
    }

    [Fact]
    public async Task A_summary_keeps_the_gravest_warnings_and_counts_the_rest()
    {
        var rows = Enumerable.Range(0, 30).Select(store => $"s{store},a,9,1,{(store < 25 ? "" : "must_delist")}\n");

        var run = await RunAsync("solve -", $"store,sku,units,unit_margin,listing\n{string.Concat(rows)}", width: 200);

        Assert.Equal("30 stores: infeasible in 5", run.Exited(3).Lines[0]);
        Assert.Contains("Store 's25', category 'All' is infeasible", run.Output);
        Assert.Contains("Not shown: 2 more warnings.", run.Lines);
        Assert.Contains("The totals leave out 5 categories without a list.", run.Lines);
    }

    [Fact]
    public async Task The_iowa_summary_says_what_the_gain_is_made_of()
    {
        var iowa = Quoted(Repository.OutsideFile("data/iowa_stores.csv"));

        var run = (await RunAsync($"solve {iowa} --keeping-cost 10")).Succeeded();

        Assert.Matches(@"^40 stores: profit \+78,58[45]\.", run.Lines[0]);
        Assert.Matches(@"^That is 98,200.00 of keeping cost saved, less 19,61[45]\.\d\d of margin lost", run.Lines[1]);
        Assert.InRange(run.Lines.Length, 10, 40);
    }

    [Theory]
    [InlineData("slove -", "Did you mean 'solve' for 'slove'?")]
    [InlineData("solve - --keping-cost 2", "Did you mean '--keeping-cost' for '--keping-cost'?")]
    [InlineData("solve - --fromat=csv", "Did you mean '--format' for '--fromat'?")]
    [InlineData("solve - --substitution 0.3", "Did you mean '--substitution-ratio'")]
    [InlineData("solve - -store north", "Did you mean '--store'")]
    [InlineData("solve - --store nroth", "Did you mean 'north'?")]
    [InlineData("solve - --category SOAPS", "Did you mean 'soap'?")]
    public async Task A_mistyped_name_gets_the_nearest_match(string commandLine, string hint) =>
        (await RunAsync(commandLine, Chain)).Refused(hint);

    [Fact]
    public async Task A_name_like_no_other_gets_no_guess() =>
        Assert.DoesNotContain("Did you mean", (await RunAsync("solve - --xyzzy", Chain)).Exited(2).Error);
}
