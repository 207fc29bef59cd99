using System.Collections.Concurrent;
using System.Diagnostics;
using Assortment.V1;
using Spectre.Console;
using static Assortment.Cli.Display.Column;

namespace Assortment.Cli.Display;

/// <summary>Shows how the work stands while the user waits, and erases itself before each result is printed.</summary>
/// <remarks><c>console</c>: null to show nothing.</remarks>
internal sealed class LiveProgress(IAnsiConsole? console, int storeCount)
{
    private const int MostCategories = 8;

    private static readonly TimeSpan Frame = TimeSpan.FromMilliseconds(150);

    // The server repeats a running category's progress every second, so a longer silence means it is done.
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(1.5);

    private readonly ConcurrentDictionary<(string Store, string Category), News> news = [];
    private readonly long start = Stopwatch.GetTimestamp();
    private int storeNumber;

    /// <summary>How far the current store's analysis is, in a few words.</summary>
    public string? Step { get; set; }

    /// <summary>Null where nobody watches, which spares the server its progress events.</summary>
    public IProgress<CategoryProgress>? For(Store store) => console is null ? null : new Listener(this, store.Id);

    /// <summary>Awaits the next store's work. What ends within a frame draws nothing.</summary>
    /// <remarks><c>subject</c>: what the title names in place of the store.</remarks>
    public async Task ShowDuringAsync(Store store, Task work, string? subject = null)
    {
        storeNumber++;
        if (console is not null && !await EndsWithinFrameAsync(work))
        {
            await console.Live(Draw(store, subject, console.Profile.Width)).AutoClear(true).StartAsync(async display =>
            {
                do
                {
                    display.UpdateTarget(Draw(store, subject, console.Profile.Width));
                }
                while (!await EndsWithinFrameAsync(work));
            });
        }

        Step = null;
        foreach (var category in store.Categories)
        {
            news.TryRemove((store.Id, category.Id), out _);
        }

        await work;
    }

    private static async Task<bool> EndsWithinFrameAsync(Task work) =>
        await Task.WhenAny(work, Task.Delay(Frame)) == work;

    private Rows Draw(Store store, string? subject, int width)
    {
        var table = new TextTable(Words("Category"), Figures("Best so far"), Figures("Bound"), Figures("Gap"));
        var running = store.Categories.Select(category => this.news.GetValueOrDefault((store.Id, category.Id)))
            .OfType<News>()
            .Where(news => Stopwatch.GetElapsedTime(news.Time) < Silence)
            .Select(news => news.Progress)
            .OrderBy(progress => !progress.HasObjective);
        foreach (var progress in running.Take(MostCategories))
        {
            table.Add(
                progress.CategoryId,
                Figure.Amount(progress.HasObjective ? progress.Objective : null),
                Figure.Amount(progress.HasBound ? progress.Bound : null),
                progress.HasGap ? Figure.Gap(progress.Gap) : Figure.None);
        }

        var place = subject ?? $"{Places.Of(store)} ({storeNumber} of {storeCount})";
        var title = $"{place}: {Step ?? "solving"}, {Stopwatch.GetElapsedTime(start).TotalSeconds:F1} s";
        return new Rows(table.Lines(width).Prepend(title).Select(line => new Text(line)));
    }

    private sealed record News(CategoryProgress Progress, long Time);

    // Progress<T> would post each event to the thread pool, where they can overtake each other.
    private sealed class Listener(LiveProgress board, string storeId) : IProgress<CategoryProgress>
    {
        public void Report(CategoryProgress value) =>
            board.news[(storeId, value.CategoryId)] = new News(value, Stopwatch.GetTimestamp());
    }
}
