namespace Assortment.Server.Errors;

/// <summary>
/// gRPC's own refusals quote a header of the request, such as a wrong content type, however long it is. This cuts
/// them to a size that a proxy takes. A <see cref="Refusal"/> is never that long.
/// </summary>
internal sealed class ShortMessages(RequestDelegate next)
{
    private const int MaxCharacters = 2000;

    public async Task InvokeAsync(HttpContext context)
    {
        await next(context);
        if (!context.Response.HasStarted && context.Response.Headers.GrpcMessage is [{ Length: > MaxCharacters } text])
        {
            // The text is percent-encoded, and no escape may be cut in two.
            context.Response.Headers.GrpcMessage = $"{text[..MaxCharacters].Split('%')[0]}...";
        }
    }
}
