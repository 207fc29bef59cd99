using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Fluent.Slices;
using ArchUnitNET.Loader;

namespace Assortment.Checkout.Tests.Layers;

/// <summary>
/// A project's compiled types, each with the folder of its source. A namespace would not tell, since a public type
/// keeps its namespace wherever it moves.
/// </summary>
internal sealed partial class Project
{
    private readonly Dictionary<string, string[]> folderOfType = [];

    /// <param name="path">The folder of the sources, from the root of the checkout.</param>
    /// <param name="assembly">The name of the assembly that they are compiled into.</param>
    public Project(string path, string assembly)
    {
        Architecture = new ArchLoader().LoadAssembly(System.Reflection.Assembly.Load(assembly)).Build();
        var root = Path.Combine(Repository.Root, path);
        foreach (var file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var folder = Path.GetRelativePath(root, file).Split(Path.DirectorySeparatorChar)[..^1];
            var source = folder is ["bin" or "obj", ..] ? "" : File.ReadAllText(file);
            foreach (Match declaration in TopLevelType.Matches(source))
            {
                folderOfType[$"{Namespace.Match(source).Groups[1]}.{declaration.Groups[1]}"] = folder;
            }
        }
    }

    public Architecture Architecture { get; }

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace { get; }

    [GeneratedRegex(@"^(?:[a-z]+ )*(?:class|struct|record|interface|enum|delegate \S+) (\w+)", RegexOptions.Multiline)]
    private static partial Regex TopLevelType { get; }

    /// <summary>The steps from the project's root to a type's file; null for a type from elsewhere.</summary>
    public string[]? FolderOf(IType type) => folderOfType.GetValueOrDefault(type.FullName.Split('+', '`')[0]);

    /// <summary>
    /// The cycles among the subfolders of any one folder. A subfolder counts with all that lies below it. The files
    /// directly in a folder tie its subfolders together, and may both use them and be used by them.
    /// </summary>
    public IEnumerable<string> Cycles() => folderOfType.Values
        .SelectMany(folder => folder.Select((_, depth) => folder[..depth]))
        .DistinctBy(parent => string.Join('/', parent))
        .SelectMany(CyclesUnder);

    private IEnumerable<string> CyclesUnder(string[] parent)
    {
        var rule = new SliceRuleCreator();
        rule.SetSliceAssignment(new SliceAssignment(SubfolderOf, "by folder"));
        return new GivenSlices(rule).Should().BeFreeOfCycles().Evaluate(Architecture)
            .Where(result => !result.Passed)
            .Select(result => result.Description);

        SliceIdentifier SubfolderOf(IType type) =>
            FolderOf(type) is { } folder && folder.Length > parent.Length && folder.StartsWith(parent)
                ? SliceIdentifier.Of(string.Join('/', folder[..(parent.Length + 1)]))
                : SliceIdentifier.Ignore();
    }
}
