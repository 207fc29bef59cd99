using System.Text.RegularExpressions;

namespace Assortment.Checkout.Tests;

public sealed partial class VersionTests
{
    [GeneratedRegex(@"assortment-server:(\d[\d.]*\d)")]
    private static partial Regex ImageTag { get; }

    [Theory]
    [InlineData("server/Dockerfile")]
    [InlineData("server/kubernetes.yaml")]
    [InlineData("docs/deployment.md")]
    public void The_image_is_tagged_with_the_version_of_the_packages(string path)
    {
        var tags = ImageTag.Matches(File.ReadAllText(Path.Combine(Repository.Root, path)));

        Assert.Equal(
            [typeof(VersionTests).Assembly.GetName().Version!.ToString(3)],
            tags.Select(tag => tag.Groups[1].Value).Distinct());
    }
}
