using Assortment.Solver.Solving;

namespace Assortment.Solver.Chains;

/// <summary>Decides where and when the work on one category of a chain is done.</summary>
public interface IChainRunner : ISolveRunner
{
    /// <summary>The same runner, passing on the progress of its solves.</summary>
    ISolveRunner Reporting(Action<SolveProgress> onProgress);

    /// <summary>Runs a piece of other work, which takes some milliseconds.</summary>
    ValueTask RunAsync(Action work, CancellationToken cancellationToken);
}
