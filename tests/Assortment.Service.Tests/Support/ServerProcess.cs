using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;

namespace Assortment.Service.Tests.Support;

/// <summary>The standalone server in a process of its own, on a free loopback port; or the CLI.</summary>
internal sealed class ServerProcess : IDisposable
{
    private const string Announcement = "Now listening on: ";

    /// <summary>A busy machine is far slower to start and stop a process than to answer a call.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly string[] ForeignPrefixes = ["OTEL_", "ASPNETCORE_", "ASSORTMENT_"];

    private readonly Process process;
    private readonly ConcurrentQueue<string> output = new();
    private readonly TaskCompletionSource<string?> address = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ServerProcess(string[] args, Dictionary<string, string>? environment = null)
        : this("Assortment.Server.dll", ["--urls", "http://127.0.0.1:0", .. args], environment)
    {
    }

    private ServerProcess(string program, string[] args, Dictionary<string, string>? environment)
    {
        // A shell starts background jobs with Ctrl-C ignored, and their children inherit that.
        string[] command =
        [
            .. OperatingSystem.IsLinux() ? ["env", "--default-signal=INT"] : Array.Empty<string>(),
            "dotnet", Path.Combine(AppContext.BaseDirectory, program), .. args,
        ];
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The machine's own settings could name a collector or an address beyond loopback.
        foreach (var name in start.Environment.Keys.Where(IsForeign).ToList())
        {
            start.Environment.Remove(name);
        }

        start.Environment["Assortment__WarmUp"] = "false";
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Note(line.Data);
        process.BeginOutputReadLine();
    }

    public int Id => process.Id;

    /// <summary>Standard output so far.</summary>
    public string Output => string.Join('\n', output);

    /// <summary>The <c>assortment</c> tool, with just these arguments.</summary>
    public static ServerProcess Cli(string[] args, Dictionary<string, string>? environment = null) =>
        new("assortment.dll", args, environment);

    /// <summary>The program at this path, with just these arguments.</summary>
    public static ServerProcess Of(string path, string[] args) => new(path, args, null);

    /// <summary>Waits until it listens.</summary>
    public async Task<string> AddressAsync() => await address.Task.WaitAsync(Patience)
        ?? throw new InvalidOperationException(await process.StandardError.ReadToEndAsync());

    /// <param name="signal">Such as TERM.</param>
    public async Task SignalAsync(string signal)
    {
        var id = Id.ToString(CultureInfo.InvariantCulture);
        using var kill = Process.Start("sh", ["-c", $"kill -s {signal} {id}"]);
        await kill.WaitForExitAsync().WaitAsync(Patience);
    }

    public Task KillAsync()
    {
        process.Kill();
        return process.WaitForExitAsync().WaitAsync(Patience);
    }

    public async Task<(int Code, string Errors)> ExitAsync()
    {
        var errors = await process.StandardError.ReadToEndAsync().WaitAsync(Patience);
        await process.WaitForExitAsync().WaitAsync(Patience);
        return (process.ExitCode, errors.TrimEnd());
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }

    private static bool IsForeign(string name) =>
        ForeignPrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase));

    private void Note(string? line)
    {
        if (line is null)
        {
            address.TrySetResult(null);
            return;
        }

        output.Enqueue(line);
        if (line.Split(Announcement) is [_, var rest, ..])
        {
            // In a JSON log, a quote ends it.
            address.TrySetResult(rest.Split('"')[0]);
        }
    }
}
