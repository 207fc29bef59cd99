namespace Assortment.Server.Telemetry;

/// <summary>
/// Keeps callers' data and stack traces out of the log, whatever levels are configured. An exception's message can
/// quote anything, so only its type and the method that threw it are logged, unless
/// <see cref="ServerSettings.LogStackTraces"/> is set.
/// </summary>
internal sealed class DiscreetLoggerFactory(LoggerFactory factory, ServerSettings settings) : ILoggerFactory
{
    /// <summary>Below warnings, these quote the text of each refusal, and malformed headers.</summary>
    private static readonly string[] Talkative = ["Grpc", "Microsoft.AspNetCore.Server.Kestrel.BadRequests"];

    public ILogger CreateLogger(string categoryName)
    {
        var isTalkative = Talkative.Any(name => categoryName.StartsWith(name, StringComparison.Ordinal));
        var logger = new Logger(
            factory.CreateLogger(categoryName),
            isTalkative ? LogLevel.Warning : LogLevel.Trace,
            settings.LogStackTraces);
        return categoryName.StartsWith(HandshakeLog.KestrelCategory, StringComparison.Ordinal)
            ? new HandshakeLog(logger, this.CreateLogger<HandshakeLog>())
            : logger;
    }

    public void AddProvider(ILoggerProvider provider) => factory.AddProvider(provider);

    public void Dispose() => factory.Dispose();

    private sealed class Logger(ILogger logger, LogLevel lowest, bool logsWhole) : ILogger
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
                var shown = logsWhole || exception is null ? exception : new Outline(exception);
                logger.Log(logLevel, eventId, state, shown, formatter);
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
