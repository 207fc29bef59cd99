using Assortment.TestKit;

namespace Assortment.Cli.Tests.Manual;

public sealed class LinkTests
{
    private static IEnumerable<string> Docs => Directory.EnumerateFiles(Path.Combine(Repository.Root, "docs"), "*.md")
        .Select(path => $"docs/{Path.GetFileName(path)}");

    [Fact]
    public void Every_link_leads_to_a_file_and_every_anchor_to_a_heading()
    {
        string[] pages = ["README.md", "CHANGELOG.md", "examples/README.md", .. Docs];

        Assert.All(pages, page => Assert.All(
            new ManualPage(page).Links, link => Assert.True(Resolves(page, link), $"{page}: {link}")));
    }

    [Fact]
    public void The_README_links_to_every_page() => Assert.Empty(Docs.Except(new ManualPage("README.md").Links));

    private static bool Resolves(string page, string link)
    {
        var parts = link.Split('#');
        var target = parts[0] is "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        return Path.Exists(Path.Combine(Repository.Root, target))
            && (parts is not [_, var anchor] || new ManualPage(target).Anchors.Contains(anchor));
    }
}
