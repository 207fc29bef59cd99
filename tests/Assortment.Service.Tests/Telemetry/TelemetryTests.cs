using System.Text.Json;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Assortment.Service.Tests.Telemetry;

/// <summary>Each server is a process, since OpenTelemetry hears every server of its own.</summary>
public sealed class TelemetryTests
{
    private const string Endpoint = "OTEL_EXPORTER_OTLP_ENDPOINT";

    [Fact]
    public async Task Solves_are_counted_and_traced_without_the_warm_up_and_flushed_at_shutdown()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Sends POSIX signals.");
        await using var collector = await MockCollector.StartAsync();
        using var server = new ServerProcess(
            ["--Assortment:WarmUp=true"], new() { [Endpoint] = collector.Address, ["OTEL_BSP_SCHEDULE_DELAY"] = "50" });
        using var client = new AssortmentClient(await server.AddressAsync());

        await client.SolveAsync(new("", Stores.FourSkus("a"), Stores.FourSkus("b")));
        await client.SolveAsync(Stores.Small(), new() { Method = Method.PaperMilp });
        await client.SolveAsync(new()).RefusedAsync();

        // The flush has only seconds, so the spans go first and pay for compiling the exporter.
        await Wait.UntilAsync(() => collector.Spans.Count() == 4);
        await server.SignalAsync("TERM");

        Assert.Equal((0, ""), await server.ExitAsync());
        string[] solves = ["auto optimal: 2", "paper_milp optimal: 1"];
        Assert.Equal(solves, Latest(collector, "assortment.solves"));
        Assert.Equal(solves, Latest(collector, "assortment.solve.duration"));
        Assert.Equal(["long: 1"], Latest(collector, "assortment.queue.duration"));
        Assert.Equal(["0 Solve: 2", "3 Solve: 1"], Latest(collector, "assortment.call.duration"));
        var solve = Assert.Single(collector.Spans, span => span.Name == "solve");
        var call = Assert.Single(collector.Spans, span => span.Id == solve.ParentId);
        Assert.Equal(("4", "optimal"), (solve.Tags["assortment.skus"], solve.Tags["assortment.status"]));
        Assert.Equal(("Solve", "0"), (call.Tags["rpc.method"], call.Tags["rpc.grpc.status_code"]));
    }

    [Fact]
    public async Task A_chain_is_one_call_and_each_of_its_solves_is_counted()
    {
        await using var collector = await MockCollector.StartAsync();
        using var server =
            new ServerProcess([], new() { [Endpoint] = collector.Address, ["OTEL_METRIC_EXPORT_INTERVAL"] = "100" });
        using var client = new AssortmentClient(await server.AddressAsync());

        await client.SolveChainAsync(ChainRequests.TwoStores(Stores.FourSkus()));

        await Wait.UntilAsync(() => Latest(collector, "assortment.solves") is ["auto optimal: 3"]
            && Latest(collector, "assortment.call.duration") is ["0 SolveChain: 1"]);
    }

    [Fact]
    public async Task The_queue_is_seen_while_it_is_full_over_HTTP_and_for_one_signal_alone()
    {
        await using var collector = await MockCollector.StartAsync(HttpProtocols.Http1);
        using var server = new ServerProcess(["--Assortment:SolverThreads=1"], new()
        {
            ["OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"] = $"{collector.Address}/my/metrics",
            ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "100",
        });
        using var client = new AssortmentClient(await server.AddressAsync());
        using var leave = new CancellationTokenSource();
        var store = new Store("", Enumerable.Range(0, 3).Select(seed => Stores.Plausible($"c{seed}", 600, seed)));

        var solving = client.SolveAsync(store, new() { Method = Method.PaperMilp }, cancellationToken: leave.Token);
        await Wait.UntilAsync(() => Latest(collector, "assortment.queue.depth") is [": 2"]
            && Latest(collector, "assortment.calls.active") is [": 1"]);
        await leave.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(solving.Soon);
        await Wait.UntilAsync(() => Latest(collector, "assortment.solves") is ["paper_milp cancelled: 3"]);
        Assert.All(collector.Exports, export => Assert.Equal("/my/metrics", export.Path));
    }

    [Theory]
    [InlineData("OTEL_UNRELATED", "/v1/metrics for all", "/v1/traces for traces")]
    [InlineData("OTEL_METRICS_EXPORTER", "/v1/traces for traces")]
    [InlineData("OTEL_TRACES_EXPORTER", "/v1/metrics for all")]
    public async Task A_signal_has_its_own_variables_and_can_be_turned_off(string none, params string[] expected)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Sends POSIX signals.");
        await using var collector = await MockCollector.StartAsync(HttpProtocols.Http1);
        using var server = new ServerProcess([], new()
        {
            [Endpoint] = collector.Address,
            [none] = "none",
            ["OTEL_BSP_SCHEDULE_DELAY"] = "50",
            ["OTEL_METRIC_EXPORT_INTERVAL"] = "100",
            ["OTEL_EXPORTER_OTLP_HEADERS"] = "tenant=all",
            ["OTEL_EXPORTER_OTLP_TRACES_HEADERS"] = "tenant=traces",
            ["OTEL_EXPORTER_OTLP_TRACES_PROTOCOL"] = "http/protobuf",
            ["OTEL_EXPORTER_OTLP_METRICS_PROTOCOL"] = "http/protobuf",
            ["OTEL_EXPORTER_OTLP_LOGS_PROTOCOL"] = "http/protobuf",
        });
        using var client = new AssortmentClient(await server.AddressAsync());

        await client.SolveAsync(Stores.Small());
        await Wait.UntilAsync(() => collector.Exports.DistinctBy(each => each.Path).Count() >= expected.Length);
        await server.SignalAsync("TERM");
        await server.ExitAsync();

        Assert.Equal(expected, collector.Exports.Select(each => $"{each.Path} for {each.Tenant}").Distinct().Order());
    }

    [Fact]
    public async Task A_call_joins_its_callers_trace()
    {
        const string TraceId = "0123456789abcdef0123456789abcdef";
        await using var collector = await MockCollector.StartAsync();
        using var server =
            new ServerProcess([], new() { [Endpoint] = collector.Address, ["OTEL_BSP_SCHEDULE_DELAY"] = "50" });
        using var body = new ByteArrayContent(RawCalls.Frame([]));

        await RawCalls.PostAsync(
            $"{await server.AddressAsync()}/{RawCalls.Solve}",
            body,
            ("traceparent", $"00-{TraceId}-0123456789abcdef-01"));

        await Wait.UntilAsync(collector.Spans.Any);
        Assert.Equal(TraceId, Assert.Single(collector.Spans).TraceId);
    }

    [Fact]
    public async Task A_warm_server_has_loaded_OR_Tools_and_without_an_endpoint_no_OpenTelemetry()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Reads /proc.");
        using var server = new ServerProcess(["--Assortment:WarmUp=true"]);
        await server.AddressAsync();

        var loaded = await File.ReadAllTextAsync($"/proc/{server.Id}/maps");

        Assert.Contains("libortools", loaded);
        Assert.DoesNotContain("OpenTelemetry", loaded);
    }

    [Fact]
    public async Task The_log_is_JSON_on_request_with_fields_for_each_failed_call()
    {
        using var server = new ServerProcess(["--Logging:Console:FormatterName=json"]);
        using var client = new AssortmentClient(await server.AddressAsync());

        await client.SolveAsync(Stores.Small());
        await client.SolveAsync(new()).RefusedAsync();
        await Wait.UntilAsync(() => server.Output.Contains("InvalidArgument"));

        var entries = server.Output.Split('\n').Select(line => JsonElement.Parse(line).GetProperty("State"));
        var call = Assert.Single(entries, entry => entry.TryGetProperty("Method", out _));
        string? Field(string name) => call.GetProperty(name).GetString();
        Assert.Equal(("Solve", "InvalidArgument", "127.0.0.1"), (Field("Method"), Field("Status"), Field("Peer")));
    }

    [Fact]
    public void An_endpoint_that_is_no_URL_stops_the_start() => Assert.Contains(
        Endpoint,
        Assert.Throws<InvalidOperationException>(() => new ConfiguredServer($"--{Endpoint}=nonsense")).Message);

    /// <summary>The last value for each set of tags, as "tag tag: value".</summary>
    private static string[] Latest(MockCollector collector, string metric) =>
    [
        .. collector.Points.Where(point => point.Name == metric)
            .GroupBy(point => string.Join(' ', point.Tags.OrderBy(tag => tag.Key).Select(tag => tag.Value)))
            .Select(series => $"{series.Key}: {series.Last().Value}")
            .Order(),
    ];
}
