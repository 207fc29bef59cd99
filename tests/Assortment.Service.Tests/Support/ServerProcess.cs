using System.Diagnostics;
using System.Globalization;

namespace Assortment.Service.Tests.Support;

/// <summary>The standalone server in a process of its own, on a free loopback port.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly Process process;

    public ServerProcess(string[] args, Dictionary<string, string>? environment = null)
    {
        // A shell starts background jobs with Ctrl-C ignored, and their children inherit that.
        string[] command =
        [
            .. OperatingSystem.IsLinux() ? ["env", "--default-signal=INT"] : Array.Empty<string>(),
            "dotnet", Path.Combine(AppContext.BaseDirectory, "Assortment.Server.dll"),
            "--urls", "http://127.0.0.1:0", .. args,
        ];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
    }

    /// <summary>Waits until it listens.</summary>
    public async Task<string> AddressAsync()
    {
        const string Announcement = "Now listening on: ";
        while (await process.StandardOutput.ReadLineAsync().Soon() is { } line)
        {
            if (line.Split(Announcement) is [_, var address])
            {
                return address;
            }
        }

        throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());
    }

    /// <param name="signal">Such as TERM.</param>
    public async Task SignalAsync(string signal)
    {
        var id = process.Id.ToString(CultureInfo.InvariantCulture);
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {id}"]);
        await kill.WaitForExitAsync().Soon();
    }

    public Task KillAsync()
    {
        process.Kill();
        return process.WaitForExitAsync().Soon();
    }

    public async Task<(int Code, string Errors)> ExitAsync()
    {
        var errors = await process.StandardError.ReadToEndAsync().Soon();
        await process.WaitForExitAsync().Soon();
        return (process.ExitCode, errors.TrimEnd());
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }
}
