using System.Globalization;
using System.Text.RegularExpressions;
using Assortment.TestKit;

namespace Assortment.Cli.Tests.Manual;

/// <summary>Runs the manual's own commands, and holds its figures against their output.</summary>
public sealed partial class ManualTests : ToolTest
{
    private static readonly ManualPage Experiments = new("docs/experiments.md");

    [Theory]
    [InlineData("docs/cli.md")]
    [InlineData("docs/parameters.md")]
    [InlineData("examples/README.md")]
    public async Task Every_command_of_a_page_succeeds(string path)
    {
        var commands = Commands(new ManualPage(path));

        Assert.NotEmpty(commands);
        foreach (var command in commands)
        {
            Assert.NotEmpty((await RunAsync(command)).Succeeded().Output);
        }
    }

    [Fact]
    public async Task The_rules_page_shows_a_working_file_and_a_real_conflict()
    {
        var page = new ManualPage("docs/rules.md");

        (await RunAsync($"solve {Sample} --rules {Save("rules.yaml", page.Block("yaml"))}")).Succeeded();

        var conflict = (await RunAsync(Assert.Single(Commands(page)))).Exited(3);
        Assert.Contains(page.Block("text").Replace('\n', ' '), conflict.Lines);
    }

    [Fact]
    public async Task The_loyalty_page_works_out_what_the_tool_does()
    {
        var page = new ManualPage("docs/loyalty.md");
        var tea = Save("tea.csv", page.Block("csv"));
        var rules = Save("rules.yaml", page.Block("yaml"));

        var evaluate = $"evaluate {tea} {TinyOptions} --loyalty brand=36% --delist green --format json";
        var both = (await RunAsync(evaluate)).Succeeded().Json[0];

        Assert.Contains($"= {(double)both["evaluation"]!["metrics"]!["objective"]!:F2}", page.Text);
        Assert.Equal(80, (double)both["optimum"]!["summary"]!["metrics"]!["objective"]!, precision: 9);
        Assert.Equal("green", (await RunAsync($"solve {tea} {TinyOptions} --format csv")).Delisted);
        foreach (var command in Commands(page).Append($"solve {Sample} --rules {rules}"))
        {
            (await RunAsync(command)).Succeeded();
        }
    }

    [Fact]
    public Task The_README_shows_the_output_of_its_first_command() =>
        AssertTranscriptsAsync(new ManualPage("README.md"));

    [Fact]
    public async Task The_ranges_page_shows_each_commands_output()
    {
        var page = new ManualPage("docs/ranges.md");
        Save("chain.csv", page.Block("csv"));
        Save("shelf.yaml", page.Block("yaml"));

        Assert.Equal(page.Commands, page.Transcripts.Select(each => each.Command));
        await AssertTranscriptsAsync(page);
    }

    [Fact]
    public async Task The_tutorial_shows_each_commands_output_and_ends_with_a_workbook_and_a_report()
    {
        var page = new ManualPage("docs/tutorial.md");
        Save("shops.yaml", page.Block("yaml"));

        Assert.Equal(page.Commands, page.Transcripts.Select(each => each.Command));
        await AssertTranscriptsAsync(page);

        Assert.True(File.Exists(PathOf("range.xlsx")));
        Assert.Contains("Lapsang", await File.ReadAllTextAsync(PathOf("report.html")));
    }

    [Fact]
    public async Task The_tables_of_the_first_experiment_are_its_output_and_fit_80_columns()
    {
        var run = (await RunAsync(Commands(Experiments)[0], width: 80)).Succeeded();

        Assert.Equal(
            run.Words.Where(line => line.StartsWith("0.", StringComparison.Ordinal)),
            Rows().Where(row => row[0] is ['A' or 'B', '-', ..]).Select(row => string.Join(' ', row[1..])));
        Assert.All(run.Lines, line => Assert.InRange(line.Length, 1, 80));
    }

    [Theory]
    [InlineData(1, "sku_retained_ratio", "F3")]
    [InlineData(2, "sku_retained_ratio", "F3")]
    [InlineData(3, "sku_retained_ratio", "F3")]
    [InlineData(4, "objective", "F2")]
    public async Task The_series_of_a_figure_are_its_commands_output(int figure, string column, string format)
    {
        const int ValuesOfCost = 21;
        var series = Rows().Where(row => char.IsAsciiDigit(row[0][0])).ToArray();
        var shown = (figure <= 2 ? series[..ValuesOfCost] : series[ValuesOfCost..])
            .SelectMany(row => figure % 2 == 1 ? row[1..4] : row[4..]);

        var run = (await RunAsync(Commands(Experiments)[figure])).Succeeded();

        Assert.Equal(run.Csv.Select(row => row.Number(column).ToString(format, CultureInfo.InvariantCulture)), shown);
    }

    private static string Unwrapped(string text) =>
        string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

    private static IEnumerable<string[]> Rows() => Experiments.Text.Split('\n')
        .Where(line => line.StartsWith('|'))
        .Select(line => line.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"examples/\S+|\S+\.(?:csv|yaml)|(?<=--output )\S+")]
    private static partial Regex FileName();

    /// <summary>Runs the commands in order. Messages may be shown before the results, or after them.</summary>
    private async Task AssertTranscriptsAsync(ManualPage page)
    {
        Assert.NotEmpty(page.Transcripts);
        foreach (var (command, shown) in page.Transcripts)
        {
            var parts = command.Split(" > ");
            var code = shown.Contains("is infeasible", StringComparison.Ordinal) ? 3 : 0;
            var time = command.StartsWith("ranges ", StringComparison.Ordinal) ? AmpleTime : "";
            var (_, output, messages) = (await RunAsync($"{Located(parts[0])} {time}")).Exited(code);
            if (parts is [_, var file])
            {
                Save(file, output);
                output = "";
            }

            var printed = shown.StartsWith("note:", StringComparison.Ordinal) ? messages + output : output + messages;
            Assert.Equal(Unwrapped(shown), Unwrapped(WithoutFolders(printed)));
        }
    }

    private string[] Commands(ManualPage page) => [.. page.Commands.Select(Located)];

    private string Located(string command) => FileName().Replace(
        command,
        file => Quoted(file.Value.Contains('/') ? Path.Combine(Repository.Root, file.Value) : PathOf(file.Value)));

    private string WithoutFolders(string text) => text
        .Replace(PathOf("") + Path.DirectorySeparatorChar, "")
        .Replace(Path.TrimEndingDirectorySeparator(Repository.Root) + Path.DirectorySeparatorChar, "");
}
