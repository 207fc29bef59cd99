using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>The nodes that branching and enumeration could not finish, highest bound first.</summary>
internal sealed class OpenCores
{
    private PriorityQueue<SavedNode, double>? queue;

    public int Count => queue?.Count ?? 0;

    public double Bound => Count > 0 ? queue!.Peek().Node.Bound : double.NegativeInfinity;

    public void Add(SavedNode core) => (queue ??= new()).Enqueue(core, -core.Node.Bound);

    /// <summary>The most promising core, unless time has run out or the incumbent prunes them all.</summary>
    public SavedNode? TakeNext(Effort effort, Incumbent incumbent) =>
        Count == 0 || effort.IsSpent || incumbent.TryPrune(Bound) ? null : queue!.Dequeue();
}
