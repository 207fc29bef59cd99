using Assortment.Solver.Engine.Flips.Bounds;
using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Flips.Lists;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Flips.Branching;

/// <summary>
/// Finishes a core with few rows by visiting every list whose linear bound could beat the incumbent. It starts where
/// the reduced costs point, and each step flips a SKU that mends what is wrong: a broken row, or else too low a value.
/// It takes the cheapest such flip first, and gives up after a budget of steps.
/// </summary>
internal sealed class Enumeration
{
    /// <summary>Each step looks at every row.</summary>
    public const int MaxRows = 12;

    private const int MaxDepth = 64;

    private readonly Core core;
    private readonly Referee referee;
    private readonly Incumbent incumbent;
    private readonly FlipTable table;
    private readonly double firstBound;

    // The table's measures for the list in hand, and for each list on the way to it.
    private readonly double[] levels;

    // Flips that have been made or passed over, in that order; and for each menu, how many at its front are such.
    private readonly Stack<int> decided = new();
    private readonly bool[] isDecided;
    private readonly int[] cursors;
    private int stepsLeft;

    public Enumeration(Core core, Relaxation relaxation, Listing[] decisions, Referee referee)
    {
        this.core = core;
        this.referee = referee;
        incumbent = referee.Incumbent;
        firstBound = relaxation.Bound;
        table = new FlipTable(relaxation, decisions);
        levels = new double[(Math.Min(MaxDepth, table.Count) + 1) * table.Measures];
        table.Start.CopyTo(levels, 0);
        isDecided = new bool[table.Count];
        cursors = new int[table.AnyFlip + 1];
    }

    /// <summary>Whether no list of the core beats the cutoff any more.</summary>
    public bool TryFinish(int budget, Effort effort)
    {
        stepsLeft = budget;
        Visit(firstBound, depth: 0);
        effort.Spend(table.Measures * (budget - stepsLeft));
        return stepsLeft >= 0;
    }

    // The bound is the relaxation's, less the reduced costs of the flips made.
    private void Visit(double bound, int depth)
    {
        var level = levels.AsSpan(depth * table.Measures, table.Measures);
        var broken = 0;
        while (broken < table.Value && level[broken] >= 0)
        {
            broken++;
        }

        if (broken < table.Value)
        {
            TryEach(broken, -level[broken], bound, depth);
        }
        else if (incumbent.TryPrune(level[table.Value]))
        {
            // The value lies below the bound by the priced surplus of the rows, which flips can at best use up.
            TryEach(table.Value, bound - level[table.Value], bound, depth);
        }
        else
        {
            stepsLeft -= core.Count / 4;
            if (!incumbent.TryPrune(core.ObjectiveAtMost(table.Keep)))
            {
                referee.Offer(core, table.Keep);
            }

            TryEach(table.AnyFlip, 1, bound, depth);
        }
    }

    // Tries each undecided flip of one menu as the next to be made; the ones passed over stay as they are.
    private void TryEach(int menu, double needed, double bound, int depth)
    {
        var (flips, rates) = table.MenuFor(menu);
        var first = cursors[menu];
        for (var next = first; next < flips.Length && !incumbent.TryPrune(bound - needed * rates[next]); next++)
        {
            var flip = flips[next];
            if (--stepsLeft < 0)
            {
                break;
            }

            if (!isDecided[flip])
            {
                isDecided[flip] = true;
                decided.Push(flip);
                cursors[menu] = next + 1;
                Flip(flip, bound - table.LossOf(flip), depth);
            }
        }

        cursors[menu] = first;
    }

    private void Flip(int flip, double bound, int depth)
    {
        if (incumbent.TryPrune(bound))
        {
            return;
        }

        if (depth == MaxDepth)
        {
            stepsLeft = -1;
            return;
        }

        var changes = table.ChangesOf(flip);
        for (var measure = 0; measure < changes.Length; measure++)
        {
            levels[(depth + 1) * changes.Length + measure] =
                levels[depth * changes.Length + measure] + changes[measure];
        }

        var decidedBefore = decided.Count;
        table.Toggle(flip);
        Visit(bound, depth + 1);
        table.Toggle(flip);
        while (decided.Count > decidedBefore)
        {
            isDecided[decided.Pop()] = false;
        }
    }
}
