namespace Assortment.Checkout.Tests;

/// <summary>What the benchmarks rely on in the Iowa tables and in their stand-in.</summary>
public sealed class TestDataTests : IDisposable
{
    private readonly DirectoryInfo scratch = Directory.CreateTempSubdirectory("assortment-");

    public void Dispose() => scratch.Delete(recursive: true);

    [Theory]
    [InlineData(IowaData.Stores, 40, 23_013)]
    [InlineData(IowaData.Chain, 250, 64_201)]
    [InlineData(IowaData.Statewide, 1, 6_482)]
    public void Every_Iowa_listing_has_a_size_and_the_brand_of_its_product(string table, int stores, int listings)
    {
        var categories = IowaData.Read(table);
        var sizes = IowaData.Sizes();
        var brands = IowaData.Read(IowaData.Statewide).SelectMany(skus => skus)
            .ToDictionary(sku => sku.Id, sku => sku.Brand);

        Assert.Equal(stores, categories.DistinctBy(category => category.Key.Store).Count());
        Assert.Equal(
            listings,
            categories.SelectMany(skus => skus).Count(sku => sizes.ContainsKey(sku.Id) && brands[sku.Id] == sku.Brand));
    }

    [Fact]
    public void The_stand_in_is_the_same_at_every_run_and_all_its_stores_share_one_catalogue()
    {
        var first = IowaStandIn.Write(Path.Combine(scratch.FullName, "first"));
        var second = IowaStandIn.Write(Path.Combine(scratch.FullName, "second"));

        var products = Rows(first, IowaData.Catalogue).ToDictionary(row => row[0], row => (row[1], row[2]));
        foreach (var (table, stores) in new[] { (IowaData.Stores, 40), (IowaData.Chain, 250), (IowaData.Statewide, 1) })
        {
            var listings = Rows(first, table);
            Assert.True(listings.SelectMany(row => row).SequenceEqual(Rows(second, table).SelectMany(row => row)));
            Assert.Equal(stores, listings.DistinctBy(row => row[0]).Count());
            Assert.DoesNotContain(listings, row => products[row[2]] != (row[1], row[4]));
        }

        Assert.InRange(Rows(first, IowaData.KnownOptima).Count(row => row[6] == IowaData.CapAndBrands), 150, 350);
    }

    private static List<string[]> Rows(string folder, string table) =>
        [.. File.ReadLines(Path.Combine(folder, $"{table}.csv")).Skip(1).Select(line => line.Split(','))];
}
