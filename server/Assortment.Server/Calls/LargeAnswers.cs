namespace Assortment.Server.Calls;

/// <summary>
/// Keeps a call open until its large answer has left. gRPC only buffers a single answer, and Kestrel then takes the
/// call to be complete: its memory would count as free, and a shutdown would not wait for it.
/// </summary>
internal static class LargeAnswers
{
    /// <summary>A smaller answer leaves with its status, in one write.</summary>
    private const int MaxSmallBytes = 64 << 10;

    public static async Task AwaitSendingAsync(HttpContext context, RequestDelegate next)
    {
        await next(context);
        try
        {
            if (context.Response.BodyWriter.UnflushedBytes > MaxSmallBytes)
            {
                await context.Response.BodyWriter.FlushAsync(CancellationToken.None);
            }
        }
        catch (InvalidOperationException)
        {
            // The call's deadline has closed the stream.
        }
    }
}
