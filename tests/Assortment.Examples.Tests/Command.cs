using System.ComponentModel;
using System.Diagnostics;
using Assortment.TestKit;

namespace Assortment.Examples.Tests;

/// <summary>Runs a program from the root of the checkout.</summary>
internal static class Command
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    /// <summary>The program's standard output. Fails the test if the program fails.</summary>
    public static async Task<string> OutputAsync(params string[] command)
    {
        var (code, output, errors) = await RunAsync(command);
        Assert.True(code == 0, $"'{string.Join(' ', command)}' ended with {code}: {output}{errors}");
        return output;
    }

    /// <summary>False also where the program is not installed.</summary>
    public static async Task<bool> SucceedsAsync(params string[] command)
    {
        try
        {
            return (await RunAsync(command)).Code == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }

    private static async Task<(int Code, string Output, string Errors)> RunAsync(string[] command)
    {
        using var process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        try
        {
            var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            await process.WaitForExitAsync().WaitAsync(Patience);
            return (process.ExitCode, await output, await errors);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
