using Assortment.Solver.Engine.Flips.Cores;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;
using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Flips.Lists;

/// <summary>
/// Makes a list the incumbent if it is allowed and better. It goes by the whole problem and the evaluator, so that no
/// rounding error of the search can reach the result.
/// </summary>
internal sealed class Referee(FlipProblem flips, Incumbent incumbent, Certificate certificate)
{
    private readonly bool[] whole = new bool[flips.Root.Count];

    public Incumbent Incumbent => incumbent;

    public void Offer(Core core, ReadOnlySpan<bool> keep)
    {
        core.Complete(keep, whole);
        Offer(whole);
    }

    public void Offer(bool[] keep)
    {
        if (!LinearRow.AllHold(flips.Rows, keep))
        {
            return;
        }

        var objective = Evaluator.Evaluate(flips.Problem, keep).Objective;
        if (objective > incumbent.ToBeat)
        {
            incumbent.Replace(keep, objective);
            certificate.ReportProgress();
        }
    }
}
