using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Flips.Branching;

/// <summary>The lists of a core that follow some further decisions, with what its last relaxation has taught.</summary>
/// <param name="Core">Two branches share it.</param>
/// <param name="Decisions">For each SKU of the core.</param>
/// <param name="Bound">None of these lists earns more.</param>
/// <param name="Reference">A list near the best one, at which the next bound is to be exact.</param>
/// <param name="Premiums">By SKU: what the rows paid for keeping it.</param>
/// <param name="Cuts">Rows that sharpened the bound.</param>
internal sealed record Node(
    Core Core, Listing[] Decisions, double Bound, bool[] Reference, double[] Premiums, LinearRow[] Cuts)
{
    /// <summary>How many branchings lie above it.</summary>
    public int Depth { get; init; }

    /// <summary>How many of those were on the count.</summary>
    public int CountBranchings { get; init; }

    public static Node Root(Core core, double bound)
    {
        var everything = new bool[core.Count];
        Array.Fill(everything, true);
        return new Node(core, new Listing[core.Count], bound, everything, new double[core.Count], []);
    }

    /// <summary>A copy one level down, with decisions of its own.</summary>
    public Node Branch() => this with { Decisions = [.. Decisions], Depth = Depth + 1 };

    /// <summary>
    /// The same lists, with the decisions and all that follows from them put into the core. Null if none.
    /// </summary>
    public Node? Reduce()
    {
        if (!Propagation.TryApply(Core.RowsAndWindows(), Decisions))
        {
            return null;
        }

        var restriction = new Restriction(Decisions);
        var core = restriction.ApplyTo(Core);
        return this with
        {
            Core = core,
            Decisions = new Listing[core.Count],
            Reference = restriction.Remaining(Reference),
            Premiums = restriction.Remaining(Premiums),
            Cuts = restriction.ApplyTo(Cuts),
        };
    }
}
