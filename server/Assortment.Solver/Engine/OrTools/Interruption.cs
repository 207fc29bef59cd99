using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.OrTools;

/// <summary>Runs a native solve so that cancellation stops it.</summary>
internal static class Interruption
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(10);

    /// <summary>
    /// A stop that comes before the solver is ready for it is lost, so it is repeated until the solve returns. It is
    /// never called after that, when the solver may be disposed.
    /// </summary>
    public static T Run<T>(Effort effort, Func<T> solve, Action stop)
    {
        var gate = new Lock();
        var isRunning = true;
        async Task StopUntilDoneAsync()
        {
            while (true)
            {
                lock (gate)
                {
                    if (!isRunning)
                    {
                        return;
                    }

                    stop();
                }

                await Task.Delay(Interval).ConfigureAwait(false);
            }
        }

        T result;
        using (effort.CancellationToken.Register(() => _ = StopUntilDoneAsync()))
        {
            try
            {
                result = solve();
            }
            finally
            {
                lock (gate)
                {
                    isRunning = false;
                }
            }
        }

        effort.Check();
        return result;
    }
}
