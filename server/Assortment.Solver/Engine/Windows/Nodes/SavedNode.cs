namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>A node with a copy of its decisions, so that it can be taken up after the search has moved on.</summary>
internal sealed record SavedNode(Node Node, Candidate[] Free, bool[] Keep)
{
    public static SavedNode Of(Decisions decisions, in Node node) =>
        new(node, [.. decisions.Free(node)], [.. decisions.Keep]);

    public Node Restore(Decisions decisions)
    {
        Free.CopyTo(decisions.Candidates, 0);
        Keep.CopyTo(decisions.Keep, 0);
        return Node;
    }
}
