using System.Text;
using Spectre.Console;

namespace Assortment.Cli.Display;

/// <summary>Finds out what this process's streams are connected to.</summary>
internal static class SystemTerminal
{
    private const int UsualWidth = 80;

    public static Terminal Open()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = utf8;
        }

        var pipe = OutputPipe.TryOpen();
        return new Terminal(
            Console.OpenStandardInput(),
            new StreamWriter(pipe ?? Console.OpenStandardOutput(), utf8, bufferSize: 1 << 14),
            new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true })
        {
            Screen = Console.IsOutputRedirected ? null : FindScreen(),
            // The program behind a pipe, such as a pager, may be drawing on the same screen.
            ProgressConsole = Console.IsErrorRedirected || pipe is not null ? null : FindProgressConsole(),
        };
    }

    private static Screen FindScreen() => new(
        Console.WindowWidth > 0 ? Console.WindowWidth : UsualWidth,
        TakesEscapes(AnsiConsole.Console) && AnsiConsole.Profile.Capabilities.ColorSystem != ColorSystem.NoColors);

    private static IAnsiConsole? FindProgressConsole()
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        });
        return TakesEscapes(console) ? console : null;
    }

    private static bool TakesEscapes(IAnsiConsole console) =>
        console.Profile.Capabilities.Ansi && Environment.GetEnvironmentVariable("TERM") != "dumb";
}
