using System.Globalization;
using System.Text.RegularExpressions;
using Assortment.TestKit;

namespace Assortment.Cli.Tests.Manual;

/// <summary>Runs the manual's own commands, and holds its figures against their output.</summary>
public sealed partial class ManualTests : ToolTest
{
    private const string Experiments = "docs/experiments.md";

    [Theory]
    [InlineData("docs/cli.md")]
    [InlineData("examples/README.md")]
    public async Task Every_command_of_a_page_succeeds(string page)
    {
        Assert.NotEmpty(Commands(page));
        foreach (var command in Commands(page))
        {
            Assert.NotEmpty((await RunAsync(command)).Succeeded().Output);
        }
    }

    [Fact]
    public async Task The_rules_page_shows_a_working_file_and_a_real_conflict()
    {
        const string Page = "docs/rules.md";

        (await RunAsync($"solve {Sample} --rules {Save("rules.yaml", Block(Page, "yaml"))}")).Succeeded();

        var conflict = (await RunAsync(Assert.Single(Commands(Page)))).Exited(3);
        Assert.Contains(Block(Page, "text").Replace('\n', ' '), conflict.Lines);
    }

    [Fact]
    public async Task The_loyalty_page_works_out_what_the_tool_does()
    {
        const string Page = "docs/loyalty.md";
        var tea = Save("tea.csv", Block(Page, "csv"));
        var rules = Save("rules.yaml", Block(Page, "yaml"));

        var evaluate = $"evaluate {tea} {TinyOptions} --loyalty brand=36% --delist green --format json";
        var both = (await RunAsync(evaluate)).Succeeded().Json[0];

        Assert.Contains($"= {(double)both["evaluation"]!["metrics"]!["objective"]!:F2}", Read(Page));
        Assert.Equal(80, (double)both["optimum"]!["summary"]!["metrics"]!["objective"]!, precision: 9);
        Assert.Equal("green", (await RunAsync($"solve {tea} {TinyOptions} --format csv")).Delisted);
        foreach (var command in Commands(Page).Append($"solve {Sample} --rules {rules}"))
        {
            (await RunAsync(command)).Succeeded();
        }
    }

    [Fact]
    public async Task The_ranges_page_shows_each_commands_output()
    {
        const string Page = "docs/ranges.md";
        Save("chain.csv", Block(Page, "csv"));
        Save("shelf.yaml", Block(Page, "yaml"));
        var shown = Read(Page).Split("```text\n")[1..].Select(rest => rest.Split("\n```")[0]).ToList();

        Assert.Equal(shown.Count, Commands(Page).Length);
        foreach (var (command, text) in Commands(Page).Zip(shown))
        {
            var run = await RunAsync(command);
            Assert.Equal(Unwrapped(text), Unwrapped(run.Output + run.Error));
        }

        static string Unwrapped(string text) =>
            string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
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

    private static string Read(string page) => File.ReadAllText(Path.Combine(Repository.Root, page));

    private static string Block(string page, string language) =>
        Read(page).Split($"```{language}\n")[1].Split("\n```")[0];

    private static IEnumerable<string[]> Rows() => Read(Experiments).Split('\n')
        .Where(line => line.StartsWith('|'))
        .Select(line => line.Split('|', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"(?<=^assortment )(?:.*\\\n)*.*", RegexOptions.Multiline)]
    private static partial Regex Command();

    [GeneratedRegex(@"examples/\S+|\S+\.(?:csv|yaml)|(?<=--output )\S+")]
    private static partial Regex FileName();

    private string[] Commands(string page) =>
        [.. Command().Matches(Read(page)).Select(match => FileName().Replace(match.Value.Replace("\\\n", ""), Locate))];

    private string Locate(Match file) =>
        Quoted(file.Value.Contains('/') ? Path.Combine(Repository.Root, file.Value) : PathOf(file.Value));
}
