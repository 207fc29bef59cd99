using System.Runtime.ExceptionServices;
using Google.OrTools.Sat;

namespace Assortment.Solver.Engine.OrTools;

/// <summary>Passes CP-SAT's solutions and bounds on, and keeps exceptions from unwinding into native code.</summary>
internal sealed class CpSatCallbacks : IDisposable
{
    private readonly SolveWrapper solver;
    private readonly OnSolution onSolution;
    private readonly OnBound onBound;
    private ExceptionDispatchInfo? failure;

    public CpSatCallbacks(SolveWrapper solver, Action<CpSolverResponse> solutionFound, Action<double> boundImproved)
    {
        this.solver = solver;
        onSolution = new OnSolution(callback => Guard(() => solutionFound(callback.Response())));
        onBound = new OnBound(bound => Guard(() => boundImproved(bound)));
        solver.AddSolutionCallback(onSolution);
        solver.AddBestBoundCallbackFromClass(onBound);
    }

    /// <summary>Throws what a callback threw, now that the solver has returned.</summary>
    public void ThrowIfFailed() => failure?.Throw();

    public void Dispose()
    {
        solver.ClearSolutionCallback(onSolution);
        onSolution.Dispose();
        onBound.Dispose();
    }

    private void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception)
        {
            failure ??= ExceptionDispatchInfo.Capture(exception);
            solver.StopSearch();
        }
    }

    private sealed class OnSolution(Action<SolutionCallback> action) : SolutionCallback
    {
        public override void OnSolutionCallback() => action(this);
    }

    private sealed class OnBound(Action<double> action) : BestBoundCallback
    {
        public override void NewBestBound(double bound) => action(bound);
    }
}
