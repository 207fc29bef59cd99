namespace Assortment.Server.Telemetry;

/// <summary>
/// Keeps callers' data and stack traces out of the log, whatever levels are configured. An exception's message can
/// quote anything, so only its type and the method that threw it are logged.
/// </summary>
internal sealed class DiscreetLoggerFactory(LoggerFactory factory) : ILoggerFactory
{
    /// <summary>Below warnings, these quote the text of each refusal, and malformed headers.</summary>
    private static readonly string[] Talkative = ["Grpc", "Microsoft.AspNetCore.Server.Kestrel.BadRequests"];

    public ILogger CreateLogger(string categoryName) => new Logger(
        factory.CreateLogger(categoryName),
        Talkative.Any(name => categoryName.StartsWith(name, StringComparison.Ordinal))
            ? LogLevel.Warning
            : LogLevel.Trace);

    public void AddProvider(ILoggerProvider provider) => factory.AddProvider(provider);

    public void Dispose() => factory.Dispose();

    private sealed class Logger(ILogger logger, LogLevel lowest) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => logger.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => logLevel >= lowest && logger.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (logLevel >= lowest)
            {
                logger.Log(logLevel, eventId, state, exception is null ? null : new Outline(exception), formatter);
            }
        }
    }

    private sealed class Outline(Exception failure) : Exception(failure.TargetSite is { } site
        ? $"{failure.GetType()} in {site.DeclaringType}.{site.Name}"
        : $"{failure.GetType()}")
    {
        public override string ToString() => Message;
    }
}
