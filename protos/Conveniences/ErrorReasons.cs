namespace Assortment.V1;

/// <summary>The reasons that a server gives in the <c>google.rpc.ErrorInfo</c> of a failed call.</summary>
public static class ErrorReasons
{
    /// <summary>Fields are wrong or past a limit. A <c>google.rpc.BadRequest</c> lists them.</summary>
    public const string InvalidRequest = "INVALID_REQUEST";

    /// <summary>The bytes that were sent are not one whole message.</summary>
    public const string BrokenMessage = "BROKEN_MESSAGE";

    /// <summary>The request has more bytes than the server accepts.</summary>
    public const string MessageTooLarge = "MESSAGE_TOO_LARGE";

    /// <summary>The request needs more memory than the server has, even when it is idle.</summary>
    public const string OverMemoryBudget = "OVER_MEMORY_BUDGET";

    /// <summary>Other calls hold the server's places or memory, so a later try can succeed.</summary>
    public const string ServerFull = "SERVER_FULL";

    /// <summary>The server has been told to stop.</summary>
    public const string ShuttingDown = "SHUTTING_DOWN";

    /// <summary>The key is missing or wrong, or the address does not serve this call.</summary>
    public const string AccessDenied = "ACCESS_DENIED";

    /// <summary>The server cannot load OR-Tools' native library.</summary>
    public const string SolverNotLoaded = "SOLVER_NOT_LOADED";

    /// <summary>From the SDK, not the server: it took the connection, and closed it without any answer.</summary>
    public const string HungUp = "HUNG_UP";
}
