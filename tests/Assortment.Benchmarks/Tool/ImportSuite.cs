using Assortment.Benchmarks.Harness;
using Assortment.Files;

namespace Assortment.Benchmarks.Tool;

/// <summary>
/// A row per sale, over the same 6,000 SKUs. Time is taken without a process's start, which would flatter it.
/// </summary>
internal static class ImportSuite
{
    public static async Task RunAsync(Scorecard scorecard)
    {
        var tool = await Published.ToolAsync(precompiled: true);
        string[] files = [WriteSales(1_000_000), WriteSales(100_000)];
        var times = Timing.Medians(5, files, file => Importer.Import(file, new ImportOptions()));
        scorecard.AtMost(
            "Importing 1,000,000 lines against 100,000", Show.Against(times[0], times[1]), times[0] / times[1], 12);

        var large = await Published.RunAsync([tool, "import", files[0]], watchMemory: true);
        var small = await Published.RunAsync([tool, "import", files[1]], watchMemory: true);
        scorecard.Note(
            "The same, peak memory of `assortment import`",
            $"{Show.Megabytes(large)} against {Show.Megabytes(small)}",
            Show.Ratio((double)large / small));
        Array.ForEach(files, File.Delete);
    }

    private static string WriteSales(int lines)
    {
        var (path, random) = (Path.Combine(Published.Folder, $"sales-{lines}.csv"), new Random(1));
        File.WriteAllLines(path, Enumerable.Range(0, lines)
            .Select(line =>
            {
                var (sku, units, day) =
                    (line % 6000, random.Next(1, 9), new DateOnly(2026, 1, 1).AddDays(random.Next(181)));
                return $"{day:yyyy-MM-dd},Category {sku % 40},{sku:D6},{units},{units * 2.5:F2},1.75";
            })
            .Prepend("Date,Category,SKU,Qty,Net Sales,Unit Cost"));
        return path;
    }
}
