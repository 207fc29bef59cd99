using Assortment.Solver.Model;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Sensitivity;

/// <summary>
/// Holds a grid point back until a thread is free for it, so that it does not spend its time limit in the queue
/// behind the other points.
/// </summary>
internal sealed class PacedRunner(ISolveRunner runner, int parallelism) : ISolveRunner, IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly SemaphoreSlim solveEnded = new(0);
    private int running;

    public async ValueTask<T> StartWhenIdleAsync<T>(Func<ValueTask<T>> start, CancellationToken cancellationToken)
    {
        Task<T> work;
        await turn.WaitAsync(cancellationToken);
        try
        {
            while (Volatile.Read(ref running) >= parallelism)
            {
                await solveEnded.WaitAsync(cancellationToken);
            }

            work = start().AsTask();
        }
        finally
        {
            turn.Release();
        }

        return await work;
    }

    public async ValueTask<Solution> SolveAsync(
        CategoryProblem problem, SolveSettings settings, CancellationToken cancellationToken)
    {
        Interlocked.Increment(ref running);
        try
        {
            return await runner.SolveAsync(problem, settings, cancellationToken);
        }
        finally
        {
            Interlocked.Decrement(ref running);
            if (solveEnded.CurrentCount == 0)
            {
                solveEnded.Release();
            }
        }
    }

    public void Dispose()
    {
        turn.Dispose();
        solveEnded.Dispose();
    }
}
