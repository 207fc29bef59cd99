using Xunit;

namespace Assortment.TestKit;

/// <summary>Finds the checkout, and the outside test data that may lie beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>The folder named by ASSORTMENT_TEST_DATA, or else <c>shared</c> beside the checkout.</summary>
    public static string OutsideData { get; } = Environment.GetEnvironmentVariable("ASSORTMENT_TEST_DATA")
        ?? Path.GetFullPath(Path.Combine(Root, "..", "shared"));

    /// <summary>
    /// The full path of an outside file such as <c>data/iowa_stores.csv</c>; skips the test without it. Where all tests
    /// must run, its folder, here <c>data</c>, may still be missing as a whole.
    /// </summary>
    public static string OutsideFile(string relativePath)
    {
        var path = Path.Combine(OutsideData, relativePath);
        var reason = $"The outside test data has no {relativePath}. See docs/test-data.md.";
        Assert.SkipUnless(Directory.Exists(Path.Combine(OutsideData, relativePath.Split('/')[0])), reason);
        Require(File.Exists(path), reason);
        return path;
    }

    /// <summary>
    /// Skips the test where something outside the .NET SDK is missing, or fails it where all must run.
    /// </summary>
    public static void Require(bool isPresent, string reason)
    {
        Assert.True(isPresent || Environment.GetEnvironmentVariable("ASSORTMENT_TEST_NO_SKIPS") is null, reason);
        Assert.SkipUnless(isPresent, reason);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Assortment.Grpc.sln")))
        {
            folder = folder.Parent ?? throw new DirectoryNotFoundException("Run this from inside the checkout.");
        }

        return folder.FullName;
    }
}
