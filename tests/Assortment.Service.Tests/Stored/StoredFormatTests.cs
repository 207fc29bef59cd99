using Assortment.Server;
using Assortment.Server.Hosting;
using Assortment.Server.Security;
using Microsoft.Extensions.Configuration;
using SolveMethod = Assortment.Solver.Solving.SolveMethod;

namespace Assortment.Service.Tests.Stored;

/// <summary>Users keep files like the two in this folder, so those are never edited.</summary>
public sealed class StoredFormatTests
{
    [Fact]
    public async Task A_saved_request_keeps_every_field_and_its_answer()
    {
        await using var server = await TestServer.StartAsync();

        // This parser refuses a field that it does not know.
        var request = SolveRequest.Parser.ParseJson(await File.ReadAllTextAsync(PathOf("request-v1.json")));
        var result = Assert.Single((await server.Stub.SolveAsync(request)).Categories);

        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(["green"], result.DelistedSkuIds);
        Assert.Equal(80 * (1 + 0.42 * 12 / 18) - 17, result.Metrics.Objective, 1e-9);
    }

    [Fact]
    public void A_settings_file_keeps_every_setting()
    {
        var configuration = new ConfigurationBuilder().AddJsonFile(PathOf("settings-v1.json")).Build();
        var expected = new ServerSettings
        {
            SolverThreads = 3,
            DefaultMethod = SolveMethod.CpSat,
            MaxMessageBytes = 1001,
            MaxSkus = 1002,
            MaxCategories = 1003,
            MaxRules = 1004,
            MaxRuleTerms = 1005,
            MaxSweepPoints = 1006,
            MaxIdLength = 1007,
            MaxTimeLimitSeconds = 1008.5,
            MaxQueuedCalls = 1009,
            MaxQueuedSkus = 1010,
            MaxReaderStallSeconds = 1011.5,
            ShutdownGraceSeconds = 1012.5,
            WarmUp = false,
        };

        var access = AccessSettings.Read(configuration);

        Assert.Equal(expected, HostBuilders.ReadSettings(configuration));
        Assert.NotNull(access.ApiKeys);
        Assert.Equal(
            ("clients.pem", true, "http://127.0.0.1:50052"),
            (access.ClientCaPath, access.AllowUnauthenticated, access.HealthUrl));
    }

    private static string PathOf(string name) =>
        Path.Combine(Repository.Root, "tests", "Assortment.Service.Tests", "Stored", name);
}
