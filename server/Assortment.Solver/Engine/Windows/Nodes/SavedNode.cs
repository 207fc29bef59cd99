namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>A node with a copy of its decisions, so that it can be taken up after the search has moved on.</summary>
internal sealed record SavedNode(Node Node, Candidate[] Free, bool[] Keep)
{
    public static SavedNode Of(SearchState search, in Node node) => new(node, [.. search.Free(node)], [.. search.Keep]);

    public Node Restore(SearchState search)
    {
        Free.CopyTo(search.Candidates, 0);
        Keep.CopyTo(search.Keep, 0);
        return Node;
    }
}
