using System.Reflection;
using System.Text.RegularExpressions;
using Assortment.Server;
using Assortment.TestKit;

namespace Assortment.Examples.Tests;

/// <summary>Each client in examples/, in a process of its own, against the real server.</summary>
public sealed partial class ExampleClientTests
{
    private const string Expected = """
        tea: solving
        tea: delist green
        high-street: profit 80.00 -> 84.40
        keeping cost 0: keep 4 SKUs
        keeping cost 6: keep 3 SKUs
        keeping cost 12: keep 3 SKUs
        refused: store.parameters.substitution_ratio must be from 0 to 1, but is 42
        refused: store.categories[0].skus[0].units must be 0 or from 1e-30 to 1e15, but is -4 (SKU 'assam')

        """;

    /// <summary>On a busy machine, progress may come more than once.</summary>
    [GeneratedRegex("(tea: solving\n)+")]
    private static partial Regex Progress { get; }

    [Fact]
    public async Task The_CSharp_client_solves_sweeps_and_shows_violations()
    {
        var configuration = GetType().Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

        await CheckAsync("dotnet", "run", "--project", "examples/csharp", "--no-build", "-c", configuration, "--");
    }

    [Fact]
    public async Task The_Node_client_solves_sweeps_and_shows_violations()
    {
        Repository.Require(
            Directory.Exists(Path.Combine(Repository.Root, "examples/node/node_modules"))
                && await Command.SucceedsAsync("node", "--version"),
            "Needs Node.js, and `npm ci` in examples/node.");

        await CheckAsync("node", "examples/node/client.js");
    }

    [Fact]
    public async Task The_Python_client_solves_sweeps_and_shows_violations()
    {
        // Debian's packages are for its own interpreter, which need not be the first on the path.
        var python = await HasGrpcAsync("python3") ? "python3" : "/usr/bin/python3";
        var hasGenerators = await Command.SucceedsAsync("sh", "-c", """
            command -v protoc-gen-mypy && { command -v grpc_python_plugin || python3 -c 'import grpc_tools'; }
            """);
        Repository.Require(
            hasGenerators && await HasGrpcAsync(python), "Needs the Python packages named in examples/README.md.");

        await Command.OutputAsync("sh", "examples/python/generate.sh");
        await CheckAsync(python, "examples/python/client.py");
    }

    [Fact]
    public void The_readme_shows_what_the_clients_print() =>
        Assert.Contains(Expected, File.ReadAllText(Path.Combine(Repository.Root, "examples/README.md")));

    private static Task<bool> HasGrpcAsync(string python) =>
        Command.SucceedsAsync(python, "-c", "import grpc, google.protobuf");

    private static async Task CheckAsync(params string[] client)
    {
        await using var server = await AssortmentServer.StartEmbeddedAsync();

        var output = await Command.OutputAsync([.. client, new Uri(server.Address).Authority]);

        Assert.Equal(Expected, Progress.Replace(output.ReplaceLineEndings("\n"), "$1"));
    }
}
