using System.Globalization;
using Assortment.Cli.Display;
using Assortment.V1;
using Spectre.Console;
using Spectre.Console.Testing;

namespace Assortment.Cli.Tests.Display;

public sealed class LiveProgressTests
{
    private static readonly Store Store = new("[north]", new Category("soap"));

    [Fact]
    public async Task A_running_category_is_shown_with_its_best_list_and_bound()
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var screen = new WatchedWriter("1.25%");
        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(screen),
            Ansi = AnsiSupport.Yes,
            Interactive = InteractionSupport.Yes,
        });
        var progress = new LiveProgress(console, storeCount: 2);
        var listener = progress.For(Store)!;
        var news = new CategoryProgress { CategoryId = "soap", Objective = 80, Bound = 81, Gap = 0.0125 };

        // As the server does, repeat the news while the work lasts.
        await using var heartbeat = new Timer(_ => listener.Report(news), null, dueTime: 0, period: 50);
        await progress.ShowDuringAsync(Store, screen.Seen).WaitAsync(TimeSpan.FromMinutes(2));

        Assert.Contains("Store '[north]' (1 of 2): solving", screen.ToString());
        Assert.Matches(@"soap +80\.00 +81\.00 +1\.25%", screen.ToString());
    }

    [Fact]
    public async Task Work_that_is_done_at_once_draws_nothing()
    {
        using var console = new TestConsole();

        await new LiveProgress(console, storeCount: 1).ShowDuringAsync(Store, Task.CompletedTask);

        Assert.Empty(console.Output);
    }

    private sealed class WatchedWriter(string awaited) : StringWriter(CultureInfo.InvariantCulture)
    {
        private readonly TaskCompletionSource seen = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Seen => seen.Task;

        public override void Write(string? value)
        {
            base.Write(value);
            if (ToString().Contains(awaited, StringComparison.Ordinal))
            {
                seen.TrySetResult();
            }
        }
    }
}
