using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Assortment.Cli.Tests.Commands;

/// <summary>What only a process of its own can show: real pipes, signals and serving.</summary>
public sealed partial class ProcessTests : ToolTest
{
    private readonly CancellationToken token = new CancellationTokenSource(Patience).Token;

    [Fact]
    public async Task A_pipe_gets_utf8_without_a_mark_or_escapes()
    {
        Save("sales.csv", "category,sku,name,units,unit_margin\nşampuan,1,Gül,5,2\n");
        using var tool = new Tool("solve", PathOf("sales.csv"));
        using var bytes = new MemoryStream();

        await tool.Process.StandardOutput.BaseStream.CopyToAsync(bytes, token);

        Assert.Equal((0, ""), await tool.EndAsync(token));
        Assert.True(bytes.ToArray().AsSpan().StartsWith("The store"u8));
        Assert.True(bytes.ToArray().AsSpan().IndexOf("\nşampuan "u8) > 0);
        Assert.DoesNotContain((byte)'\e', bytes.ToArray());
    }

    [Fact]
    public async Task A_closed_pipe_ends_the_run_quietly()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows does not report a closed pipe.");
        using var tool = await StartBlockedOnOutputAsync();

        tool.Process.StandardOutput.Close();

        Assert.Equal((141, ""), await tool.EndAsync(token));
    }

    [Fact]
    public async Task A_closed_pipe_does_not_cost_the_output_file()
    {
        using var tool = await StartBlockedOnOutputAsync("--output", PathOf("list.csv"));

        tool.Process.StandardOutput.Close();

        Assert.Equal((0, ""), await tool.EndAsync(token));
        Assert.Equal(20_001, File.ReadAllLines(PathOf("list.csv")).Length);
    }

    [Fact]
    public async Task A_signal_ends_the_run_quietly_and_writes_no_file()
    {
        using var tool = await StartBlockedOnOutputAsync("--output", PathOf("list.csv"));

        await tool.TerminateAsync(token);

        Assert.Equal((130, ""), await tool.EndAsync(token));
        Assert.False(File.Exists(PathOf("list.csv")));
    }

    [Fact]
    public async Task Serve_answers_until_it_is_told_to_stop()
    {
        using var server = new Tool("serve", "--urls", "http://127.0.0.1:0", "--Assortment:MaxSkus", "4");
        var address = Match.Empty;
        while (!address.Success)
        {
            var line = await server.Process.StandardOutput.ReadLineAsync(token);
            Assert.NotNull(line);
            address = Address().Match(line);
        }

        Assert.Equal("002", (await RunAsync($"solve - {TinyOptions} --server {address} --format csv", Tiny)).Delisted);
        (await RunAsync($"solve - --store north --server {address}", Chain)).Refused("at most 4");

        await server.TerminateAsync(token);
        Assert.Equal((0, ""), await server.EndAsync(token));
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:[1-9]\d*")]
    private static partial Regex Address();

    // The results are far more than a pipe holds, so the tool cannot finish before the test acts.
    private async Task<Tool> StartBlockedOnOutputAsync(params string[] options)
    {
        var rows = Enumerable.Range(0, 20_000).Select(index => $"c{index / 10},sku{index},5,2\n");
        Save("many.csv", $"category,sku,units,unit_margin\n{string.Concat(rows)}");
        var tool = new Tool(["solve", PathOf("many.csv"), "--format", "csv", .. options]);
        Assert.StartsWith("store,", await tool.Process.StandardOutput.ReadLineAsync(token));
        return tool;
    }

    private sealed class Tool(params string[] args) : IDisposable
    {
        public Process Process { get; } = Process.Start(
            new ProcessStartInfo("dotnet", [typeof(AssortmentTool).Assembly.Location, .. args])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;

        // SIGTERM takes the path of Ctrl-C, and is not ignored in a background job as SIGINT is.
        public async Task TerminateAsync(CancellationToken token)
        {
            Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no signals.");
            using var kill = Process.Start("sh", ["-c", $"kill -TERM {Process.Id}"]);
            await kill.WaitForExitAsync(token);
        }

        public async Task<(int Code, string Error)> EndAsync(CancellationToken token)
        {
            var error = await Process.StandardError.ReadToEndAsync(token);
            await Process.WaitForExitAsync(token);
            return (Process.ExitCode, error);
        }

        public void Dispose()
        {
            Process.Kill();
            Process.Dispose();
        }
    }
}
