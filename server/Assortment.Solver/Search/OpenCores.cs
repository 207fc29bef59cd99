namespace Assortment.Solver.Search;

/// <summary>The nodes that presolve could not finish, highest bound first.</summary>
internal sealed class OpenCores
{
    private PriorityQueue<Core, double>? queue;

    public int Count => queue?.Count ?? 0;

    public double Bound => Count > 0 ? queue!.Peek().Node.Bound : double.NegativeInfinity;

    public void Add(SearchState search, in Node node) =>
        (queue ??= new()).Enqueue(new Core(node, [.. search.Free(node)], [.. search.Keep]), -node.Bound);

    /// <summary>Takes the most promising core, and puts the search back in the state in which it was left.</summary>
    public Node Resume(SearchState search)
    {
        var core = queue!.Dequeue();
        core.Free.CopyTo(search.Candidates, 0);
        core.Keep.CopyTo(search.Keep, 0);
        return core.Node;
    }

    private sealed record Core(Node Node, Candidate[] Free, bool[] Keep);
}
