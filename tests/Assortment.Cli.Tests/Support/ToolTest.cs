using System.CommandLine.Parsing;
using System.Text;
using Assortment.Cli.Display;
using Assortment.TestKit;

namespace Assortment.Cli.Tests.Support;

/// <summary>Runs the tool in this process, on its real embedded server, with a folder for the test's files.</summary>
public abstract class ToolTest : IDisposable
{
    /// <summary>
    /// With <see cref="TinyOptions"/>, keeping all earns 80. The optimum delists 002 and earns 84.4; delisting 003
    /// earns 75.61.
    /// </summary>
    protected const string Tiny = """
        category,sku,name,brand,units,unit_margin,space,tags
        soap,001,Rose,Alba,4,6,1,gift
        soap,002,Plain,Alba,12,2,3,
        soap,003,Lime,Brio,7,3,2,
        soap,004,Pine,Brio,7,5,2,gift;local
        """;

    protected const string TinyOptions = "--keeping-cost 6 --min-conservation-ratio 0.6";

    /// <summary>For work of a second or more, which a very busy machine may not finish in the default time.</summary>
    protected const string AmpleTime = "--time-limit 600";

    /// <summary>North has the tiny category and a second one. South lacks the brand Alba.</summary>
    protected const string Chain = """
        store,category,sku,brand,units,unit_margin
        north,soap,001,Alba,4,6
        north,soap,002,Alba,12,2
        north,soap,003,Brio,7,3
        north,soap,004,Brio,7,5
        north,gel,005,Brio,10,1
        north,gel,006,Cora,10,2
        south,soap,003,Brio,10,3
        south,soap,004,Brio,1,1
        """;

    protected static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("assortment-cli-");

    protected static string SamplePath => Path.Combine(Repository.Root, "examples", "shampoo.csv");

    protected static string Sample => Quoted(SamplePath);

    public void Dispose()
    {
        folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Quoted(string path) => $"\"{path}\"";

    /// <remarks>
    /// <c>input</c>: standard input. <c>width</c>: of the screen that shows the results; null for a pipe.
    /// </remarks>
    private protected static async Task<Outcome> RunAsync(string commandLine, string input = "", int? width = null)
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error)
        {
            Screen = width is { } columns ? new Screen(columns, HasStyles: false) : null,
        };
        var code = await AssortmentTool
            .RunAsync([.. CommandLineParser.SplitCommandLine(commandLine)], terminal, CancellationToken.None)
            .WaitAsync(Patience);
        return new Outcome(code, output.ToString(), error.ToString());
    }

    protected string PathOf(string name) => Path.Combine(folder.FullName, name);

    /// <returns>The file's path, quoted for a command line.</returns>
    protected string Save(string name, string content)
    {
        File.WriteAllText(PathOf(name), content);
        return Quoted(PathOf(name));
    }

    /// <returns>The option for a rule file whose first rule is on line 3.</returns>
    protected string RulesOption(params string[] rules) =>
        $"--rules {Save("rules.yaml", $"version: 1\nrules:\n{string.Concat(rules.Select(rule => $"- {rule}\n"))}")}";
}
