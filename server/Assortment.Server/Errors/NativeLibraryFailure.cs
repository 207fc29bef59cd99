using Assortment.V1;
using Grpc.Core;

namespace Assortment.Server.Errors;

/// <summary>OR-Tools loads when a solve first needs it, so a broken installation shows as a failed solve.</summary>
internal static class NativeLibraryFailure
{
    public static bool Caused(Exception failure) =>
        failure.GetBaseException() is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException;

    public static Refusal Explain(bool isWindows) => new(
        StatusCode.Internal,
        ErrorReasons.SolverNotLoaded,
        "OR-Tools' native library cannot be loaded. " + (isWindows
            ? "Install the Microsoft Visual C++ Redistributable for x64, which it needs. "
            : "On Linux it needs glibc and libstdc++ (the package libstdc++6), and does not run on Alpine. ")
        + "If that is in place, install this program again: its files may be incomplete, or for another platform.")
    {
        PushbackMilliseconds = Refusal.NoRetry,
    };
}
