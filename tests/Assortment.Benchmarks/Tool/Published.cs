using System.Diagnostics;
using System.Runtime.InteropServices;
using Assortment.TestKit;

namespace Assortment.Benchmarks.Tool;

/// <summary>Builds programs as they are released, under <c>artifacts/benchmarks</c>, and runs them.</summary>
internal static class Published
{
    public static string Folder { get; } = Path.Combine(Repository.Root, "artifacts", "benchmarks");

    public static Task<string> ToolAsync(bool precompiled) =>
        PublishAsync("cli/Assortment.Cli", "assortment", precompiled);

    public static Task<string> ServerAsync(bool precompiled) =>
        PublishAsync("server/Assortment.Server", "Assortment.Server", precompiled);

    /// <summary>Runs <c>dotnet</c> to its end, and returns its peak memory if asked to watch it.</summary>
    public static async Task<long> RunAsync(string[] args, bool watchMemory = false)
    {
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", args) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        var output = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var peak = 0L;
        while (watchMemory && PeakOf(process) is { } bytes)
        {
            peak = Math.Max(peak, bytes);
            await Task.Delay(5);
        }

        await process.WaitForExitAsync();
        return process.ExitCode == 0 ? peak : throw new InvalidOperationException(string.Concat(await output));
    }

    private static long? PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.HasExited ? null : process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended between the two questions.
            return null;
        }
    }

    private static async Task<string> PublishAsync(string project, string assembly, bool precompiled)
    {
        var output = Path.Combine(Folder, precompiled ? assembly : $"{assembly}-plain");
        await RunAsync(
        [
            "publish", Path.Combine(Repository.Root, project), "--disable-build-servers", "--output", output,
            "--runtime", RuntimeInformation.RuntimeIdentifier, "--artifacts-path", Path.Combine(Folder, "build"),
            $"-p:PublishReadyToRun={precompiled}",
        ]);
        return Path.Combine(output, $"{assembly}.dll");
    }
}
