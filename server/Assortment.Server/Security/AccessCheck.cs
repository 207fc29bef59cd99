using Assortment.Server.Errors;
using Assortment.V1;
using Grpc.Core;
using Microsoft.AspNetCore.Authorization;

namespace Assortment.Server.Security;

/// <summary>Refuses a call from its headers, before any of its body is read. Only health is open to all.</summary>
internal sealed class AccessCheck(RequestDelegate next, AccessSettings access)
{
    private const string Scheme = "Bearer ";

    public Task InvokeAsync(HttpContext context)
    {
        var isOpen = context.GetEndpoint()?.Metadata.GetMetadata<IAllowAnonymous>() is not null;
        if (isOpen || Objection(context) is not { } refusal)
        {
            return next(context);
        }

        refusal.WriteTo(context.Response);
        return Task.CompletedTask;
    }

    private static Refusal Deny(StatusCode code, string message) =>
        new(code, ErrorReasons.AccessDenied, message) { PushbackMilliseconds = Refusal.NoRetry };

    private Refusal? Objection(HttpContext context)
    {
        if (context.Features.Get<HealthOnlyConnection>() is not null)
        {
            return Deny(StatusCode.PermissionDenied, "This address serves only health checks.");
        }

        if (access.ApiKeys is not { } keys)
        {
            return null;
        }

        if (context.Request.Headers.Authorization is not [{ } header]
            || !header.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
        {
            return Deny(StatusCode.Unauthenticated, "The server needs an API key, as 'authorization: Bearer KEY'.");
        }

        return keys.Contains(header.AsSpan(Scheme.Length).Trim())
            ? null
            : Deny(StatusCode.Unauthenticated, "The server does not accept this API key.");
    }
}
