using System.Text;
using Assortment.Files.Writing;

namespace Assortment.Files.Tests.Reading;

/// <summary>Damages the sample exports at random. ASSORTMENT_MUTATIONS sets the number of runs for each.</summary>
public class MutationTests
{
    private static readonly int Runs =
        int.TryParse(Environment.GetEnvironmentVariable("ASSORTMENT_MUTATIONS"), out var runs) ? runs : 300;

    private static readonly string[] Splinters =
    [
        "\"", ",", ";", "\t", "\n", "\r", "\0", " ", "-", ".", "%", "(", "=", "'", "$", "0", "9999999999", "e308",
        "e-320",
        "Total", "Margin", "Date", "Jan 2026", "Store: ", "sep=;\n", "\uFEFF", "\uFFFE", "\uFFFF", "\u0301", "İ", "😀",
    ];

    [Theory]
    [InlineData("clean.csv")]
    [InlineData("turkish_excel.csv")]
    [InlineData("month_columns.txt")]
    [InlineData("grouped_subtotals.csv")]
    [InlineData("item_summary.csv")]
    [InlineData("accounting_format.csv")]
    [InlineData("ambiguous_margin.csv")]
    [InlineData("line_items.csv")]
    [InlineData("Misleading/grouprow.csv")]
    [InlineData("Misleading/launch.csv")]
    [InlineData("Misleading/vat.csv")]
    [InlineData("Misleading/orderdiscount.csv")]
    public Task A_damaged_export_gives_a_sound_table_or_a_message(string name)
    {
        var file = File.ReadAllBytes(Export(name));
        var options = Options(name switch
        {
            "line_items.csv" => "catalog line_items_costs.csv",
            "Misleading/orderdiscount.csv" => "assume-margin 0.4",
            _ => "",
        });
        return Check(random => Import(Mutate(file, random), options with { SkipBadRows = random.Next(4) == 0 }));
    }

    [Fact]
    public async Task A_damaged_catalog_does_too()
    {
        using var folder = new TemporaryFolder();
        var (path, file) = (folder.PathOf("items.csv"), File.ReadAllBytes(Export("line_items_costs.csv")));
        await Check(random =>
        {
            File.WriteAllBytes(path, Mutate(file, random));
            return Importer.Import(Export("line_items.csv"), new() { Catalog = path });
        });
    }

    [Fact]
    public Task A_damaged_workbook_does_too()
    {
        var file = Workbook.Of(("S", [["Date", "SKU", "Qty", "Unit Margin"], [(46085, "mmm-yy"), (1, "00000"), 2, 3]]));
        return Check(random =>
        {
            var parts = Workbook.Unzip(file);
            var name = parts.Keys.ElementAt(random.Next(parts.Count));
            parts[name] = Encoding.UTF8.GetString(Mutate(Encoding.UTF8.GetBytes(parts[name]), random));
            return Import(random.Next(2) == 0 ? Mutate(file, random) : Workbook.Zip(parts));
        });
    }

    private static async Task Check(Func<Random, ImportResult> import)
    {
        for (var seed = 0; seed < Runs; seed++)
        {
            var random = new Random(seed);
            var fault = await Record.ExceptionAsync(
                () => Task.Run(() => CheckOne(() => import(random))).WaitAsync(TimeSpan.FromMinutes(1)));
            Assert.True(fault is null, $"Seed {seed}: {fault}");
        }
    }

    private static void CheckOne(Func<ImportResult> import)
    {
        IReadOnlyList<SkuRow> rows;
        try
        {
            rows = import().Rows;
        }
        catch (BadFileException e)
        {
            Assert.Matches(@"^\P{Cc}*(sales|items)\P{Cc}*$", e.Message);
            return;
        }

        Assert.NotEmpty(rows);
        Assert.Distinct(rows.Select(row => (row.Store, row.Category, row.Sku)));
        Assert.All(
            rows, row => Assert.True(row is { Sku: not "", Category: not "", Units: >= 0, UnitMargin: >= -1e15 }));
        var table = new StringWriter();
        CleanTable.Write(table, rows);
        Assert.Equal(rows, Import(Encoding.UTF8.GetBytes(table.ToString())).Rows);
    }

    private static byte[] Mutate(byte[] file, Random random)
    {
        for (var edits = random.Next(1, 6); edits > 0 && file.Length > 0; edits--)
        {
            var at = random.Next(file.Length);
            var end = Math.Min(file.Length, at + random.Next(1, 40));
            file = random.Next(12) switch
            {
                0 => file[..at],
                1 or 2 => [.. file[..at], .. file[end..]],
                3 or 4 => [.. file[..end], .. file[at..]],
                5 or 6 => [.. file[..at], (byte)random.Next(256), .. file[(at + 1)..]],
                _ => [.. file[..at], .. Encoding.UTF8.GetBytes(random.GetItems(Splinters, 1)[0]), .. file[at..]],
            };
        }

        return file;
    }
}
