namespace Assortment.Cli;

/// <summary>Scripts rely on these numbers.</summary>
internal enum ExitCode
{
    Success = 0,
    Failure = 1,
    BadInput = 2,
    Infeasible = 3,
    Unreachable = 4,
    NoListInTime = 5,
    Denied = 6,
    Interrupted = 130,
    PipeClosed = 141,
}

internal static class ExitCodes
{
    private static readonly ExitCode[] ByGravity =
    [
        ExitCode.Success, ExitCode.NoListInTime, ExitCode.Infeasible, ExitCode.BadInput, ExitCode.Failure,
        ExitCode.Denied, ExitCode.Unreachable,
    ];

    /// <summary>The code of a run in which both things happened.</summary>
    public static ExitCode And(this ExitCode one, ExitCode other) =>
        Array.IndexOf(ByGravity, one) >= Array.IndexOf(ByGravity, other) ? one : other;
}
