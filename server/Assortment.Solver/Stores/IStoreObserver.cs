using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>Lets a host follow the solve of a store. It is called from any thread, and must not block.</summary>
public interface IStoreObserver
{
    /// <summary>
    /// The runner for the one solve whose incumbents and bounds are those of the category's result, so that the host
    /// can attach progress to it. Under a cap on the store there may be no such solve.
    /// </summary>
    ISolveRunner RunnerFor(int category);

    /// <summary>Called once for each category, as soon as its result is known.</summary>
    void OnResult(CategoryOutcome outcome);
}
