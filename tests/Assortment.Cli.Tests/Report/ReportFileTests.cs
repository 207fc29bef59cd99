using Assortment.Server;
using Assortment.TestKit;

namespace Assortment.Cli.Tests.Report;

public sealed class ReportFileTests : ReportTest
{
    [Fact]
    public async Task A_running_server_gives_the_same_file_as_the_embedded_one()
    {
        await using var server = await AssortmentServer.StartEmbeddedAsync();
        await ReportAsync("-", Chain);
        var embedded = await File.ReadAllTextAsync(ReportPath);
        File.Delete(ReportPath);

        await ReportAsync($"- --server {server.Address}", Chain);

        Assert.Equal(embedded, await File.ReadAllTextAsync(ReportPath));
    }

    [Fact]
    public async Task The_output_must_be_named_as_a_page_and_be_no_input()
    {
        var sales = Save("report.html", Tiny);

        (await RunAsync("report -", Tiny)).Refused("--output");
        (await RunAsync($"report - --output {Quoted(PathOf("list.xlsx"))}", Tiny)).Refused("must end in .html");
        (await RunAsync($"report {sales} {OutputOption}")).Refused("it is the input");
        (await RunAsync($"report - --catalog {sales} {OutputOption}", Tiny)).Refused("it is the input");
        (await RunAsync($"report - --rules {sales} {OutputOption}", Tiny)).Refused("it is the input");
        Assert.Equal(Tiny, await File.ReadAllTextAsync(ReportPath));
    }

    [Fact]
    public async Task The_notes_name_files_without_their_folders()
    {
        var sales = Save("sales.csv", "SKU,Qty,Price\na,10,5\nb,1,5");
        var catalog = Save("items.csv", "SKU,Unit Cost\na,3");

        var notes = (await ReportAsync($"{sales} --catalog {catalog}")).TextOf("#notes");

        Assert.Contains("warning: sales.csv", notes);
        Assert.Contains("the catalog items.csv has", notes);
        Assert.DoesNotContain(PathOf(""), await File.ReadAllTextAsync(ReportPath));
    }

    [Fact]
    public async Task A_failed_run_leaves_the_earlier_report()
    {
        Save("report.html", "earlier");

        (await RunAsync($"report - --substitution-ratio 2 {OutputOption}", Chain)).Refused("--substitution-ratio");

        Assert.Equal("earlier", await File.ReadAllTextAsync(Assert.Single(Directory.GetFiles(PathOf("")))));
    }

    [Fact]
    public async Task A_refused_store_is_named_in_the_report_of_the_others()
    {
        var page = await ReportAsync("-", $"{Chain}\neast,soap,{new string('9', 300)},Brio,1,1", code: 2);

        Assert.Equal(["north", "south"], page.Texts("#stores a").Order());
        Assert.StartsWith("Left out of this report: Store 'east'", page.TextOf("header .notice"));
    }

    [Fact]
    public async Task The_manuals_commands_work()
    {
        const string Command = "assortment report ";
        var commands = (await File.ReadAllLinesAsync(Path.Combine(Repository.Root, "docs", "report.md")))
            .Where(line => line.StartsWith(Command, StringComparison.Ordinal))
            .Select(line => line[Command.Length..line.IndexOf(" --output", StringComparison.Ordinal)].Split(' '))
            .ToList();

        Assert.NotEmpty(commands);
        foreach (var words in commands)
        {
            var located = words.Select(word => word.Contains('/') ? Quoted(Path.Combine(Repository.Root, word)) : word);
            Assert.Contains("profit per period", (await ReportAsync(string.Join(' ', located))).TextOf("h1"));
        }
    }
}
