using Assortment.TestKit;
using PuppeteerSharp;

namespace Assortment.Cli.Tests.Report;

/// <summary>The headless Chromium found on PATH, started on first use and cut off from the network.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private const int PatienceMilliseconds = 120_000;

    private static readonly string[] Flags =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
        "--disable-component-update", "--disable-sync", "--host-resolver-rules=\"MAP * ~NOTFOUND\"",
    ];

    private IBrowser? browser;

    public async Task<IPage> NewPageAsync(int width)
    {
        browser ??= await LaunchAsync();
        var page = await browser.NewPageAsync();
        page.DefaultTimeout = PatienceMilliseconds;
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        return page;
    }

    public ValueTask DisposeAsync() => browser?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static Task<IBrowser> LaunchAsync()
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .FirstOrDefault(File.Exists);
        Repository.Require(path is not null, "chromium is not on PATH.");
        return Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = path,
            // Chromium does not start as root with its sandbox on.
            Args = Environment.IsPrivilegedProcess ? [.. Flags, "--no-sandbox"] : Flags,
            Timeout = PatienceMilliseconds,
        });
    }
}
