using System.Xml.Linq;
using ArchUnitNET.Domain;

namespace Assortment.Checkout.Tests.Layers;

public sealed class LayerTests
{
    private const string SolverPath = "server/Assortment.Solver";

    private enum Layer
    {
        Vocabulary,
        Engine,
        Analyses,
    }

    public static TheoryData<string> Projects =>
    [
        .. new[] { "server", "client-sdk", "cli" }.SelectMany(part => Directory
            .GetFiles(Path.Combine(Repository.Root, part), "*.csproj", SearchOption.AllDirectories)
            .Select(file => $"{part}/{Path.GetFileNameWithoutExtension(file)}")),
    ];

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_folders_of_a_project_form_no_cycle(string path)
    {
        var project = Load(path);

        // A type that was not placed would escape the rules. Generated ones have no file.
        AssertNone(project.Architecture.Types
            .Where(type => type.FullName.StartsWith("Assortment.", StringComparison.Ordinal))
            .Where(type => project.FolderOf(type) is null)
            .Select(type => $"The file of {type.FullName} was not found."));
        AssertNone(project.Cycles());
    }

    [Fact]
    public void In_the_solver_the_analyses_use_the_engine_and_both_use_the_vocabulary()
    {
        var solver = Load(SolverPath);
        var types = solver.Architecture.Types.ToList();

        Assert.Equal(System.Enum.GetValues<Layer>(), types.Select(LayerOf).OfType<Layer>().Distinct().Order());
        AssertNone(types.SelectMany(type => type.Dependencies)
            .Where(use => LayerOf(use.Origin) < LayerOf(use.Target))
            .Select(use => $"{use.Origin.FullName} uses {use.Target.FullName}, which lies above it."));

        Layer? LayerOf(IType type) => solver.FolderOf(type) switch
        {
            null => null,
            ["Model" or "Solving", ..] => Layer.Vocabulary,
            ["Engine", ..] => Layer.Engine,
            _ => Layer.Analyses,
        };
    }

    [Theory]
    [InlineData(SolverPath, "Google.OrTools", "Grpc. Assortment.V1. Microsoft.AspNetCore.")]
    [InlineData("client-sdk/Assortment.Client", "Grpc.", "Grpc.Net.Client.Balancer. Microsoft.AspNetCore.")]
    [InlineData("cli/Assortment.Files", "System.", "Grpc. Assortment.V1. Assortment.Solver.")]
    [InlineData("cli/Assortment.Cli", "Assortment.Client.", "Assortment.Solver. Google.OrTools.")]
    public void A_project_knows_nothing_of_what_is_not_its_job(string path, string known, string foreign)
    {
        var uses = Load(path).Architecture.Types.SelectMany(type => type.Dependencies).ToList();

        Assert.Contains(uses, use => IsIn(use.Target, known));
        AssertNone(uses
            .Where(use => foreign.Split(' ').Any(space => IsIn(use.Target, space)))
            .Select(use => $"{use.Origin.FullName} uses {use.Target.FullName}."));

        static bool IsIn(IType type, string space) => type.FullName.StartsWith(space, StringComparison.Ordinal);
    }

    [Fact]
    public void A_cycle_is_found_that_runs_through_an_async_method_and_a_lambda_in_one_namespace()
    {
        var sample = new Project("tests/Assortment.Checkout.Tests/Layers/Sample", "Assortment.Checkout.Tests");

        var cycle = Assert.Single(sample.Cycles());

        Assert.Contains("Hens -> Eggs", cycle);
        Assert.Contains("Eggs -> Hens", cycle);
    }

    private static Project Load(string path)
    {
        var name = Path.GetFileName(path);
        var file = XDocument.Load(Path.Combine(Repository.Root, path, $"{name}.csproj"));
        return new(path, file.Descendants("AssemblyName").SingleOrDefault()?.Value ?? name);
    }

    /// <summary>Unlike <c>Assert.Empty</c>, it shows every fault in full.</summary>
    private static void AssertNone(IEnumerable<string> faults)
    {
        var text = string.Join(Environment.NewLine, faults.Distinct());
        Assert.True(text is "", text);
    }
}
