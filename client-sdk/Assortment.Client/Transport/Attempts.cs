using Grpc.Core;

namespace Assortment.Client.Transport;

/// <summary>
/// The failed attempts at one piece of work, and whether it gets another; see <see cref="Resending"/>.
/// </summary>
/// <param name="call">The same for all attempts, so that one deadline spans them.</param>
internal sealed class Attempts(CallOptions call)
{
    /// <summary>Each comes after gRPC's own attempts, so a full server is waited for about four minutes.</summary>
    private const int MaxPushbacks = 100;

    private int breaks;
    private int pushbacks;

    public static async Task<T> RepeatAsync<T>(Func<AsyncUnaryCall<T>> start, CallOptions call)
    {
        var attempts = new Attempts(call);
        while (true)
        {
            try
            {
                return await start().ReadAsync(call).ConfigureAwait(false);
            }
            catch (AssortmentException failure) when (attempts.AllowAnother(failure, hasHadAnswers: false))
            {
                await attempts.PauseAsync(failure).ConfigureAwait(false);
            }
        }
    }

    /// <param name="failure">That of the last attempt.</param>
    /// <param name="hasHadAnswers">A server has answered other work, so the address is not a wrong one.</param>
    public bool AllowAnother(AssortmentException failure, bool hasHadAnswers)
    {
        var isFirstContact = !hasHadAnswers && breaks + pushbacks == 0;
        var hasTriesLeft = failure.RetryAfter is null ? breaks < Resending.MaxInARow : pushbacks < MaxPushbacks;
        return hasTriesLeft && Resending.MayHelp(failure) && !(isFirstContact && Resending.ReachedNobody(failure));
    }

    public async Task PauseAsync(AssortmentException failure)
    {
        await Resending.PauseAsync(failure, breaks, call).ConfigureAwait(false);
        if (failure.RetryAfter is null)
        {
            breaks++;
        }
        else
        {
            pushbacks++;
        }
    }
}
