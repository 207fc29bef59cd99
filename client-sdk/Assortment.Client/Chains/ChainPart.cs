using System.Text.RegularExpressions;
using Assortment.V1;

namespace Assortment.Client.Chains;

/// <summary>A request for some or all of a chain, and where its pieces stand in the caller's own.</summary>
internal sealed partial class ChainPart(SolveChainRequest request)
{
    private readonly Dictionary<string, string> pathsInChain = [];

    public SolveChainRequest Request => request;

    /// <param name="store">One of the chain's, or a cut of it.</param>
    /// <param name="position">Where it stands in the chain.</param>
    /// <param name="categoryPositions">Where the categories of a cut stand in the whole store.</param>
    public void Add(Store store, int position, int[] categoryPositions)
    {
        var (path, pathInChain) = ($"stores[{request.Stores.Count}]", $"stores[{position}]");
        request.Stores.Add(store);
        pathsInChain[path] = pathInChain;
        for (var index = 0; index < categoryPositions.Length; index++)
        {
            pathsInChain[$"{path}.categories[{index}]"] = $"{pathInChain}.categories[{categoryPositions[index]}]";
        }
    }

    public void Add(RangeRules rules, int position)
    {
        pathsInChain[$"rules[{request.Rules.Count}]"] = $"rules[{position}]";
        request.Rules.Add(rules);
    }

    /// <summary>The same refusal, with the paths that its fields have in the caller's request.</summary>
    public InvalidRequestException InTermsOfChain(InvalidRequestException refusal)
    {
        var violations = refusal.Violations.Select(each =>
            new FieldViolation(Moved(each.Field), Moved(each.Description)) { Problem = Moved(each.Problem) });
        return new(Moved(refusal.Message), [.. violations], refusal.InnerException)
        {
            Reason = refusal.Reason,
            Setting = refusal.Setting,
            ViolationCount = refusal.ViolationCount,
        };
    }

    [GeneratedRegex(@"(?<![\w.'])((?:stores|rules)\[\d+\])(\.categories\[\d+\])?")]
    private static partial Regex StartOfPath();

    private string Moved(string text) => StartOfPath().Replace(text, path =>
        pathsInChain.GetValueOrDefault(path.Value)
        ?? pathsInChain.GetValueOrDefault(path.Groups[1].Value, path.Groups[1].Value) + path.Groups[2].Value);
}
