using Assortment.Server;

namespace Assortment.Cli.Tests.Connecting;

public sealed class ReplicaTests : ToolTest
{
    [Theory]
    [InlineData("--server {0} --server {1}")]
    [InlineData("--server {0},{1} --concurrency 50")]
    public async Task Several_servers_give_the_output_of_one(string servers)
    {
        await using var first = await AssortmentServer.StartEmbeddedAsync();
        await using var second = await AssortmentServer.StartEmbeddedAsync();
        var stores = Enumerable.Range(0, 60).Select(index => $"s{index}");

        // The first store is far the largest, so others overtake it.
        var rows = stores.SelectMany((store, index) => Enumerable.Range(0, index == 0 ? 5000 : 3)
            .Select(sku => $"{store},c{sku / 50},{sku},{1 + (sku + index) % 17},{1 + sku % 5}\n"));
        var sales = $"store,category,sku,units,unit_margin\n{string.Concat(rows)}";

        var alone = await RunAsync("solve - --format csv --concurrency 1", sales);
        var shared = await RunAsync(
            $"solve - --format csv {servers.Replace("{0}", first.Address).Replace("{1}", second.Address)}", sales);

        Assert.Equal(stores, shared.Succeeded().Csv.Select(row => row["store"]).Distinct());
        Assert.Equal(alone.Output, shared.Output);
    }

    [Fact]
    public async Task A_dns_name_stands_for_the_servers_behind_it()
    {
        await using var server = await AssortmentServer.StartEmbeddedAsync();
        var name = $"dns+http://localhost:{new Uri(server.Address).Port}";

        Assert.Equal("002", (await RunAsync($"solve - {TinyOptions} --server {name} --format csv", Tiny)).Delisted);
    }

    [Theory]
    [InlineData("--concurrency 0", "--concurrency is '0'; it must be a whole number above 0")]
    [InlineData("--server http://localhost:1,https://localhost:2", "must be all http or all https")]
    [InlineData("--server http://localhost:1,", "--server is ''")]
    [InlineData("--server dns:///localhost:1", "dns+http://NAME:PORT")]
    [InlineData("--server http://s3cret@localhost:1", "error: --server cannot hold a user or a key")]
    [InlineData("--server http://localhost:1 --ca-certificate ca.pem", "--ca-certificate needs an https --server")]
    [InlineData("--client-certificate me.pem", "--client-certificate needs an https --server")]
    [InlineData("--client-certificate-key me.key", "--client-certificate-key needs --client-certificate")]
    [InlineData("--server https://localhost:1 --ca-certificate absent.pem", "--ca-certificate cannot be read")]
    public async Task Options_that_cannot_connect_are_refused_by_name(string options, string message) =>
        (await RunAsync($"solve - {options}", Tiny)).Refused(message);
}
