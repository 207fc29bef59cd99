using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Branching;

/// <summary>
/// The nodes still to explore. The search follows a branch while its bound stays near the highest, and otherwise takes
/// up the highest. Once the waiting cores fill their memory it goes depth first, which takes little more.
/// </summary>
/// <param name="capacity">In the numbers that the cores hold. Going depth first may take as much again.</param>
/// <param name="incumbent">Gives the gap.</param>
/// <param name="certificate">Hears of a node for which there is no room at all.</param>
internal sealed class OpenNodes(long capacity, Incumbent incumbent, Certificate certificate)
{
    // A branch is followed while its bound is within this share of the gap below the highest.
    private const double DiveRange = 0.3;

    // What a node takes beside its core's numbers, in the same measure.
    private const int NodeOverhead = 16;

    private readonly PriorityQueue<(Node Node, int Size), double> queue = new();
    private readonly List<(Node Node, int Size)> stack = [];
    private long held;

    /// <summary>No waiting node has a higher one.</summary>
    public double Bound => Math.Max(
        queue.Count > 0 ? queue.Peek().Node.Bound : double.NegativeInfinity,
        stack.Count > 0 ? stack[0].Node.Bound : double.NegativeInfinity);

    public void Add(Node likelier, Node other)
    {
        var size = likelier.Core.Size() + NodeOverhead;
        if (held > 2 * capacity)
        {
            certificate.Abandon(likelier.Bound);
            return;
        }

        var isFull = held > capacity;
        var isNearHighest = Bound - likelier.Bound <= DiveRange * Math.Max(0, Bound - incumbent.Objective);
        Add((other, size), isNext: isFull);
        Add((likelier, size), isNext: isFull || isNearHighest);
    }

    public Node? TakeNext()
    {
        (Node? Node, int Size) next = stack.Count > 0 ? stack[^1] : queue.Count > 0 ? queue.Dequeue() : default;
        if (stack.Count > 0)
        {
            stack.RemoveAt(stack.Count - 1);
        }

        held -= next.Size;
        return next.Node;
    }

    private void Add((Node Node, int Size) entry, bool isNext)
    {
        held += entry.Size;
        if (isNext)
        {
            stack.Add(entry);
        }
        else
        {
            queue.Enqueue(entry, -entry.Node.Bound);
        }
    }
}
