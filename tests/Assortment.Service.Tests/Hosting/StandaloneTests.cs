using Assortment.Server.Hosting;
using Assortment.Solver.Solving;

namespace Assortment.Service.Tests.Hosting;

public sealed class StandaloneTests
{
    [Theory]
    [InlineData("TERM")]
    [InlineData("INT")]
    public async Task A_signal_after_and_during_OR_Tools_solves_shuts_down_in_order(string signal)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Sends POSIX signals.");
        using var server = new ServerProcess(["--Assortment:ShutdownGraceSeconds", "0.2"]);
        using var client = new AssortmentClient(await server.AddressAsync());
        var easy = await client.SolveAsync(new("", Stores.Plausible("easy", 60)), new() { Method = Method.CpSat });
        Assert.True(easy.Categories[0].Stats.OrToolsSolves > 0);
        await using var events = client
            .StreamSolveAsync(new("", Stores.Plausible("hard", 600)), new() { Method = Method.PaperMilp })
            .GetAsyncEnumerator();
        await events.NextAsync(each => each.Progress.Elapsed.Seconds >= 1);

        await server.SignalAsync(signal);

        var failure = await events.NextAsync(_ => false).FailsWithAsync(StatusCode.Unavailable);
        Assert.Equal("The server is shutting down.", failure.Message);
        Assert.Equal((0, ""), await server.ExitAsync().Soon());
    }

    [Theory]
    [InlineData("--Assortment:SolverThreads=0", "SolverThreads must be between 1 and 1024")]
    [InlineData("--Assortment:SolverThread=2", "'SolverThread' is not a setting")]
    [InlineData("--Assortment:DefaultMethod=guess", "Assortment:DefaultMethod")]
    [InlineData("--settings=missing.json", "missing.json")]
    [InlineData("--setings=x.json", "'--setings' is neither an option nor a setting")]
    public async Task A_bad_setting_is_named_in_one_line(string argument, string expected)
    {
        using var server = new ServerProcess([argument]);

        var (code, errors) = await server.ExitAsync();

        Assert.Equal(1, code);
        Assert.Contains(expected, errors);
        Assert.DoesNotContain('\n', errors);
    }

    [Theory]
    [InlineData("--setings x.json", "'--setings' is neither")]
    [InlineData("--Asortment:MaxSkus 5", "'--Asortment:MaxSkus' is neither")]
    [InlineData("-p 80", "'-p' is neither")]
    [InlineData("x.json", "'x.json' is neither")]
    [InlineData("--Assortment:ApiKeys first secret", "Argument 3 is neither")]
    [InlineData("--urls=http://127.0.0.1:0 --settings", "'--settings' needs a value")]
    public void A_stray_argument_is_refused(string args, string expected) => Assert.StartsWith(
        expected, Assert.Throws<ArgumentException>(() => HostBuilders.Standalone(args.Split(' '))).Message);

    [Fact]
    public async Task Help_is_answered_and_nothing_is_served()
    {
        using var server = new ServerProcess(["--help"]);

        Assert.Equal((0, ""), await server.ExitAsync());
        Assert.Matches(@"(?s)--settings FILE.*MaxSkus +1000000.*ApiKeys", server.Output);
    }

    [Fact]
    public async Task A_port_in_use_is_named_in_one_line()
    {
        await using var other = await TestServer.StartAsync();
        using var server = new ServerProcess(["--urls", other.Address]);

        var (code, errors) = await server.ExitAsync();

        Assert.Equal(1, code);
        Assert.StartsWith($"The server cannot start. Failed to bind to address {other.Address}", errors);
        Assert.DoesNotContain('\n', errors);
    }

    [Fact]
    public async Task Settings_come_from_the_environment()
    {
        using var server = new ServerProcess([], new() { ["Assortment__MaxSkus"] = "3" });
        using var client = new AssortmentClient(await server.AddressAsync());

        var refusal = await client.SolveAsync(Stores.Small()).RefusedAsync();

        Assert.Contains("at most 3", refusal.Message);
    }

    [Fact]
    public void Arguments_override_the_settings_file()
    {
        var file = Path.GetTempFileName();
        File.WriteAllText(file, """{ "Assortment": { "SolverThreads": 3, "DefaultMethod": "CpSat" } }""");

        var configuration = HostBuilders.Standalone(["--settings", file, "--Assortment:SolverThreads=5"]).Configuration;
        File.Delete(file);

        var settings = HostBuilders.ReadSettings(configuration);
        Assert.Equal((5, SolveMethod.CpSat), (settings.SolverThreads, settings.DefaultMethod));
    }
}
