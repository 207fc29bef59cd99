using System.Net.Security;

namespace Assortment.Server.Telemetry;

/// <summary>
/// Logs why a TLS handshake failed. Kestrel has no hook for that, only two events at the debug level, so tests pin
/// what is read of them. Their causes hold nothing of a request.
/// </summary>
internal sealed partial class HandshakeLog(ILogger kestrel, ILogger own) : ILogger
{
    public const string KestrelCategory = "Microsoft.AspNetCore.Server.Kestrel.Https";

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => kestrel.BeginScope(state);

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (eventId.Name is "AuthenticationFailed" or "AuthenticationTimedOut")
        {
            var cause = CauseOf(exception);
            LogFailed(own, cause);
        }
        else
        {
            kestrel.Log(logLevel, eventId, state, exception, formatter);
        }
    }

    /// <summary>Kestrel refuses a missing certificate itself, in a callback that .NET's message only names.</summary>
    private static string CauseOf(Exception? failure) => failure?.GetBaseException().Message switch
    {
        null => "The client did not finish it in time.",
        var text when text.Contains(nameof(RemoteCertificateValidationCallback)) =>
            "The client sent no certificate that the server accepts.",
        var text => text,
    };

    [LoggerMessage(1, LogLevel.Information, "A TLS handshake failed: {Cause}")]
    private static partial void LogFailed(ILogger logger, string cause);
}
