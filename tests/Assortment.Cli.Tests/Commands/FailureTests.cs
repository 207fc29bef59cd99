using System.Net;
using System.Net.Sockets;
using Assortment.Cli.Results;
using Assortment.Server;
using Assortment.V1;

namespace Assortment.Cli.Tests.Commands;

public sealed class FailureTests : ToolTest
{
    private static readonly string ThreeStores = $"""
        store,category,sku,units,unit_margin,listing,brand
        wordy,soap,001,4,6,,
        wordy,gel,002,4,6,,
        wordy,gel,003,4,6,,{new string('x', 300)}
        good,soap,001,4,6,,
        stuck,soap,001,9,6,must_delist,
        stuck,soap,002,1,6,,
        stuck,gel,004,1,6,,
        """;

    [Theory]
    [InlineData("solve - --keeping-cost 0,8", "--keeping-cost is '0,8'; it must be a number, with a point")]
    [InlineData("solve - --keeping-cost NaN", "--keeping-cost is 'NaN'")]
    [InlineData("solve - --keeping-cost -1", "--keeping-cost must be from 0 to")]
    [InlineData("solve - --substitution-ratio 42", "--substitution-ratio must be from 0 to 1, but is 42")]
    [InlineData("solve - --relative-gap 2", "--relative-gap must be from 0 to 1")]
    [InlineData("solve - --time-limit 0", "--time-limit is '0'")]
    [InlineData("solve - --time-limit 1e300", "--time-limit is '1E+300'")]
    [InlineData("solve - --time-limit 999999", "error: --time-limit ")]
    [InlineData("solve - --method fast", "'fast'")]
    [InlineData("solve - --format xml", "'xml'")]
    [InlineData("solve - --store North", "--store 'North' matches nothing. Did you mean 'north'?")]
    [InlineData("solve - --category wax", "--category 'wax' matches nothing. Choose from 'soap', 'gel'.")]
    [InlineData("solve - --server nowhere", "--server is 'nowhere'; it must be a URL")]
    [InlineData("solve - --header-row first", "--header-row is 'first'")]
    [InlineData("solve --fast", "Unrecognized option '--fast'")]
    [InlineData("solve", "'assortment solve --help'")]
    [InlineData("solve no-such-file.csv", "no-such-file.csv")]
    [InlineData("resolve", "'resolve'")]
    [InlineData("serve --port 80", "'--port' is neither an option nor a setting")]
    [InlineData("serve --setings x.json", "Did you mean '--settings'")]
    [InlineData("serve --Assortment:MaxSkus", "'--Assortment:MaxSkus' needs a value.")]
    public async Task Bad_options_are_refused_by_name(string commandLine, string message) =>
        (await RunAsync(commandLine, Chain)).Refused(message);

    [Fact]
    public async Task A_mistyped_command_is_one_error_that_repeats_none_of_its_arguments()
    {
        var run = await RunAsync("serv --Assortment:ApiKeys a-key-0123456789");

        Assert.Equal(
            "error: 'serv' is not a command.\nnote: Did you mean 'serve' for 'serv'?\n"
            + "note: 'assortment --help' shows the usage.\n",
            run.Exited(2).Error);
    }

    [Fact]
    public async Task Serve_answers_help_and_does_not_start() =>
        Assert.Contains("--settings <FILE>", (await RunAsync("serve --help")).Succeeded().Output);

    [Fact]
    public async Task A_bad_option_is_told_once_and_not_for_every_store()
    {
        var run = await RunAsync($"solve {Sample} --min-conservation-ratio 80");

        Assert.Equal("error: --min-conservation-ratio must be from 0 to 1, but is 80.\n", run.Exited(2).Error);
    }

    [Fact]
    public async Task A_bad_store_fails_alone_and_is_told_by_category_and_sku()
    {
        var run = (await RunAsync("solve - --format csv", ThreeStores)).Exited(2);

        Assert.Equal(["good", "stuck"], run.Csv.Select(row => row["store"]).Distinct());
        Assert.Contains("error: Store 'wordy', category 'gel', SKU '003': brand has 300 characters", run.Error);
        Assert.Contains("The results cover 2 of 3 stores.", run.Error);
        Assert.DoesNotContain("categories[", run.Error);
    }

    [Fact]
    public async Task Of_many_faults_the_first_are_told_without_the_servers_names_and_the_rest_are_counted()
    {
        var rows = Enumerable.Range(0, 40).Select(index => $"çay,sku (SKU {index}),4,6,{new string('x', 300)}\n");

        var run = (await RunAsync("solve -", $"category,sku,units,unit_margin,brand\n{string.Concat(rows)}")).Exited(2);

        Assert.Matches(@"SKU 'sku \(SKU 0\)': brand has 300 characters; .*Assortment:MaxIdLength\.\n", run.Error);
        Assert.Contains("The request has 40 violations, of which the first ", run.Error);
    }

    [Fact]
    public async Task An_infeasible_category_exits_with_3_and_the_others_keep_their_lists()
    {
        var run = (await RunAsync("solve - --store stuck --format csv", ThreeStores)).Exited(3);

        Assert.Equal(
            [("", "infeasible"), ("", "infeasible"), ("keep", "optimal")],
            run.Csv.Select(row => (row["decision"], row["status"])));
        Assert.Contains("Store 'stuck', category 'soap'", run.Error);
    }

    [Fact]
    public async Task A_store_with_an_infeasible_category_has_no_total()
    {
        var run = (await RunAsync("solve - --store stuck", ThreeStores)).Exited(3);

        Assert.Equal("Store 'stuck': infeasible", run.Lines[0]);
        Assert.Contains("Total - - - - - - - infeasible", run.Words);
    }

    [Theory]
    [InlineData(SolveStatus.Feasible, 0, "time ran out before the proof")]
    [InlineData(SolveStatus.NotFound, 5, "time ran out before a list was found")]
    public void Running_out_of_time_is_told_and_is_not_infeasibility(SolveStatus status, int code, string message)
    {
        var finding = Assert.Single(Finding.Of(new Store(), new CategoryResult { Status = status }));

        Assert.Equal(code, (int)finding.Code);
        Assert.Contains(message, finding.Text);
    }

    [Fact]
    public async Task A_solve_without_time_still_gives_a_list_and_does_not_call_it_optimal()
    {
        var run = await RunAsync($"solve {Sample} --store A-small --method paper-milp --time-limit 0.000001");

        Assert.EndsWith("not proven optimal", run.Succeeded().Lines[0]);
        Assert.Contains("%. Raise --time-limit.", run.Error);
    }

    [Fact]
    public async Task An_unreachable_server_exits_with_4_and_is_told_once()
    {
        // Bound but not listening: the port is ours, and refuses connections.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        var run = (await RunAsync($"solve {Sample} --server http://{socket.LocalEndPoint}")).Exited(4);

        Assert.Empty(run.Output);
        Assert.StartsWith($"error: http://{socket.LocalEndPoint}", Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task A_limit_of_the_given_server_fails_only_the_stores_past_it()
    {
        await using var server = await AssortmentServer.StartEmbeddedAsync(new ServerSettings { MaxSkus = 3 });

        var run = (await RunAsync($"solve - --server {server.Address} --format csv", Chain)).Exited(2);

        Assert.Equal(["south", "south"], run.Csv.Select(row => row["store"]));
        Assert.Contains("Store 'north': has 6 SKUs; at most 3", run.Error);
    }
}
