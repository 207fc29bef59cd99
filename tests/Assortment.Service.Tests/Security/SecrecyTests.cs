using System.Text;
using Assortment.Service.Tests.Telemetry;

namespace Assortment.Service.Tests.Security;

/// <summary>Runs alone, since OpenTelemetry hears every server of the process.</summary>
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(SecrecyTests))]
public sealed class SecrecyTests
{
    private const string Key = "secret-right-0123456789";
    private const string Figure = "7654321.25";
    private const double Units = 7654321.25;

    private static ArithmeticException Fault => new($"Cannot weigh {Figure} units.");

    [Fact]
    public async Task No_key_figure_or_stack_trace_reaches_a_log_a_span_or_an_error_at_any_level()
    {
        await using var collector = await MockCollector.StartAsync();
        await using var server = await new ConfiguredServer(
            $"--Assortment:ApiKeys={Key}",
            $"--OTEL_EXPORTER_OTLP_ENDPOINT={collector.Address}",
            "--Logging:LogLevel:Default=Trace",
            "--Logging:LogLevel:Grpc=Trace",
            "--Logging:LogLevel:Microsoft.AspNetCore=Trace").StartAsync(new FailingSolver(Fault));
        using var client = new AssortmentClient(server.Address(), new AssortmentClientOptions { ApiKey = Key });
        using var stranger =
            new AssortmentClient(server.Address(), new AssortmentClientOptions { ApiKey = "secret-wrong-0123456789" });
        using var garbage = new ByteArrayContent(RawCalls.Frame([10, 200]));
        static Store Selling(double units) =>
            new("secret-store", new Category("secret-category", new Sku("secret-sku", units, 1)));

        await client.SolveAsync(Selling(Units));
        var invalid = await client.SolveAsync(Selling(-Units)).RefusedAsync();
        var denied = await stranger.SolveAsync(Selling(Units)).FailsWithAsync(StatusCode.Unauthenticated);
        var fault = await client.SolveAsync(Selling(Units), new() { Method = Method.CpSat })
            .FailsWithAsync(StatusCode.Unknown);
        var (_, malformed) = await RawCalls.PostAsync(
            $"{server.Address()}/{RawCalls.Solve}", garbage, ("authorization", $"Bearer {Key}"));
        await server.DisposeAsync();

        // The caller's own figure belongs in the error that it caused.
        Assert.Contains(Figure, invalid.Message);
        Assert.Contains("ArithmeticException in ", server.Log);
        Assert.DoesNotContain(server.Exceptions, logged => logged is ArithmeticException);
        Assert.Contains("ended InvalidArgument", server.Log);
        Assert.Equal(5, collector.Spans.Count(span => span.Tags.ContainsKey("rpc.method")));
        Assert.Contains(collector.Spans, span => span.Tags.GetValueOrDefault("assortment.status") == "failed");
        var exported = collector.Exports.SelectMany(export => export.Body).ToArray();
        Assert.Equal(-1, exported.AsSpan().IndexOf(BitConverter.GetBytes(Units)));
        Assert.All(
            [server.Log, Encoding.Latin1.GetString(exported), denied.Message, fault.Message, malformed],
            text => Assert.DoesNotMatch($"secret|{Figure}", text));
    }

    [Fact]
    public async Task A_fault_is_logged_whole_on_request_but_never_told_to_the_caller()
    {
        await using var server =
            await new ConfiguredServer("--Assortment:LogStackTraces=true").StartAsync(new FailingSolver(Fault));
        using var client = new AssortmentClient(server.Address());

        var fault = await client.SolveAsync(Stores.Small(), new() { Method = Method.CpSat })
            .FailsWithAsync(StatusCode.Unknown);

        Assert.Contains(server.Exceptions, logged => logged is ArithmeticException && logged.Message.Contains(Figure));
        Assert.DoesNotContain(Figure, fault.Message);
    }

    [Theory]
    [InlineData(2, "--Assortment:ApiKeys", Key, Key)]
    [InlineData(2, $"--api-key={Key}")]
    [InlineData(1, $"--Assortment:ApiKey={Key}")]
    public async Task A_key_in_the_wrong_place_is_not_repeated(int exitCode, params string[] args)
    {
        using var server = ServerProcess.Cli(["serve", "--urls", "http://127.0.0.1:0", .. args]);

        var (code, errors) = await server.ExitAsync();

        Assert.Equal(exitCode, code);
        Assert.Matches("ApiKey|api-key", errors);
        Assert.DoesNotContain("secret", errors + server.Output);
    }
}
