namespace Assortment.Files.Tests.Reading;

public class LifetimeTests
{
    private const string Months = "SKU,Unit Margin,2026-01,2026-02,2026-03,2026-04,2026-05,2026-06 / ";
    private const string Steady = Months + "a,1,30,28,31,29,30,32 / b,1,9,12,10,11,9,9 / ";
    private const string Patchy = Months + "a,1,12,,,12,,12 / b,1,12,,12,,,12 / c,1,,12,,,12, / ";
    private const string Days = "Date,SKU,Qty,Unit Margin / 2026-01-01,a,5,1 / 2026-04-02,a,5,1 / 2026-06-30,a,5,1 / ";

    [Theory]
    [InlineData(Steady + "n,1,,,,,18,22", 20, "2026-05")]
    [InlineData(Steady + "s,1,40,40,,,, / t,1,1,,,1,,1 / n,1,0,0,0,0,0,25", 25, "2026-06")]
    [InlineData("SKU,Unit Margin,Oct,Nov,Dec,Jan,Feb / a,1,9,9,9,9,9 / n,1,,,,8,12", 10, "month 1")]
    [InlineData(Days + "2026-05-20,n,6,1 / 2026-06-05,n,6,1 / 2026-06-25,n,9,1", 15.21875, "2026-05-20")]
    public void A_new_sku_is_averaged_over_its_time_on_sale(string file, double units, string since)
    {
        var result = Import(file);

        Assert.Equal(units, result.Rows[^1].Units);
        Assert.Contains($"--plain-mean takes the whole period (1): \"n\", since {since}.", result.Said());
    }

    [Theory]
    [InlineData(Steady + "n,1,,,,,,1", 1 / 6.0)]
    [InlineData(Steady + "n,1,,,,1,,2", 0.5)]
    [InlineData(Patchy + "n,1,,,,,12,12", 4)]
    [InlineData(Patchy + "n,1,,,,,,24", 4)]
    [InlineData(Days + "2026-06-29,n,181,1", 30.4375)]
    [InlineData(Days + "2026-04-20,n,90,1 / 2026-06-20,n,91,1", 30.4375)]
    public void A_slow_sku_does_not_pass_for_a_new_one(string file, double units)
    {
        var result = Import(file, Options("protect-new 6"));

        Assert.Equal(units, result.Rows[^1].Units, precision: 9);
        Assert.Equal(SkuListing.Free, result.Rows[^1].Listing);
    }

    [Fact]
    public void A_sku_that_sold_before_the_window_is_not_new() => Assert.Equal(
        8, Import(Steady + "n,1,20,,,,20,20", Options("from 2026-02 | to 2026-06")).Rows[^1].Units);

    [Fact]
    public void Nor_are_the_skus_of_a_store_that_opened_late() => Assert.DoesNotContain(
        "new SKUs", Import($"Store,{Months}N,a,1,9,9,9,9,9,9 / N,b,1,9,9,9,9,9,9 / S,a,1,,,,9,9,9").Said());

    [Fact]
    public void A_stopped_sku_is_named_and_keeps_its_mean()
    {
        var result = Import(Steady + "s,1,30,30,,,,");

        Assert.Equal(10, result.Rows[^1].Units);
        Assert.Matches("stopped.*\\(1\\): \"s\", last sold 2026-02", result.Said(NoteKind.Warning));
    }

    [Theory]
    [InlineData("", 30, SkuListing.Free)]
    [InlineData("plain-mean", 10, SkuListing.Free)]
    [InlineData("protect-new 1", 30, SkuListing.Free)]
    [InlineData("protect-new 2", 30, SkuListing.MustKeep)]
    [InlineData("protect-new 3 | plain-mean", 10, SkuListing.MustKeep)]
    public void Options_protect_it_or_give_the_plain_mean(string options, double units, SkuListing listing)
    {
        var rows = Import(Steady + "n,1,,,,,30,30", Options(options)).Rows;

        Assert.Equal((units, listing), (rows[^1].Units, rows[^1].Listing));
        Assert.All(rows.SkipLast(1), row => Assert.Equal(SkuListing.Free, row.Listing));
    }

    [Theory]
    [InlineData("2026-04-01", 20, SkuListing.MustKeep)]
    [InlineData("16.05.2026", 39.5745, SkuListing.MustKeep)]
    [InlineData("2019-03", 10, SkuListing.Free)]
    [InlineData("", 30, SkuListing.MustKeep)]
    public void A_launch_date_in_the_file_or_the_catalog_settles_it(string launch, double units, SkuListing listing)
    {
        using var folder = new TemporaryFolder();
        var options = Options("protect-new 3");
        var catalog = folder.Write("items.csv", $"SKU,Launch date / n,{launch}");

        ImportResult[] results =
        [
            Import($"Launched,{Months},a,1,30,28,31,29,30,32 / {launch},n,1,,,,,30,30", options),
            Import(Steady + "n,1,,,,,30,30", options with { Catalog = catalog }),
        ];

        Assert.All(results.Select(result => result.Rows[^1]), row =>
            Assert.Equal((units, listing), (Math.Round(row.Units, 4), row.Listing)));
    }

    [Fact]
    public void Protection_needs_some_dates() =>
        Assert.Contains("cannot tell which", Refusal("SKU,Qty,Unit Margin / a,1,1", Options("protect-new 3")));
}
