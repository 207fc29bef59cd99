using System.Diagnostics;

namespace Assortment.Benchmarks.Service;

/// <summary>
/// The standalone server with its default settings, in a process of its own, on a free loopback port.
/// </summary>
internal sealed class ServerProcess(Process process, string address) : IDisposable
{
    public static string BuiltAssembly { get; } = Path.Combine(AppContext.BaseDirectory, "Assortment.Server.dll");

    public string Address => address;

    public static async Task<ServerProcess> StartAsync(string? assembly = null, params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [assembly ?? BuiltAssembly, "--urls", "http://127.0.0.1:0", .. args])
        {
            RedirectStandardOutput = true,
        };
        var process = Process.Start(start)!;
        while (await process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (line.Split("Now listening on: ") is [_, var rest])
            {
                // Nobody reads the log, and a full pipe would stall the server.
                _ = process.StandardOutput.BaseStream.CopyToAsync(Stream.Null);
                return new ServerProcess(process, rest.Split('"')[0]);
            }
        }

        throw new InvalidOperationException("The server ended before it listened.");
    }

    /// <summary>The most resident memory that it has had so far.</summary>
    public long PeakBytes
    {
        get
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
    }

    /// <summary>Resident memory, native included, and the processor time used so far.</summary>
    public (long Bytes, TimeSpan Cpu) Usage()
    {
        process.Refresh();
        return (process.WorkingSet64, process.TotalProcessorTime);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
