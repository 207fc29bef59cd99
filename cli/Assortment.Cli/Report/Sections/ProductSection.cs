using Assortment.Cli.Display;
using Assortment.Cli.Lists;

namespace Assortment.Cli.Report.Sections;

/// <summary>The chain by product, which is a SKU id in a category.</summary>
internal sealed class ProductSection(IReadOnlyList<CategoryList> lists, Money money)
{
    // So many stores that agree are no accident of one store's sales. In a smaller chain, two must do.
    private const int ManyStores = 5;

    private readonly int fewestStores = lists.DistinctBy(list => list.Store.Id).Count() >= ManyStores ? ManyStores : 2;

    private readonly List<Product> products =
    [
        .. lists.SelectMany(list => list.Decisions, (list, decision) => (Category: list.Category.Id, decision))
            .GroupBy(
                each => (each.Category, each.decision.Sku.Id),
                each => each.decision,
                (key, listings) => new Product(key.Category, [.. listings])),
    ];

    public Html Render()
    {
        var dropped = products.Where(product => product.Dropped.Count > 0)
            .OrderByDescending(product => (double)product.Dropped.Count / product.Listings.Count)
            .ThenByDescending(product => product.Listings.Count)
            .ToLookup(product => product.GoesEverywhere && product.Listings.Count >= fewestStores);
        var (clear, others) = (dropped[true].ToList(), dropped[false].ToList());
        var rest = $"Other products that some store should drop: {others.Count:N0}";
        var gone = products.Count(product => product.GoesEverywhere);
        return $"""
            <section id="products">
            <h2>Products that every store should drop</h2>
            <p>The stores have {Figure.Count(products.Count, "product")} in
            {Figure.Count(products.Sum(product => product.Listings.Count), "listing")}, where a listing is one product
            in one store. {Figure.Count(gone, "product")} would leave the chain altogether.
            <b>{Figure.Count(clear.Count, "product")} that {fewestStores} or more stores stock should go from all of
            them.</b></p>
            {(clear is [] ? null : Table("everywhere", clear))}
            {(others is [] ? null : Tables.Folded(rest, Table("somewhere", others)))}
            </section>
            """;
    }

    private static Html Row(Product product)
    {
        var dropped = product.Dropped;
        var sku = product.Listings[0].Sku;
        var why = dropped.CountBy(ReasonWords.Label).MaxBy(label => label.Value).Key;
        string[] figures =
        [
            $"{dropped.Count:N0}", $"{product.Listings.Count:N0}", $"{dropped.Count(each => each.RestsOnS):N0}",
            Print.Amount(dropped.Sum(each => each.Sku.Units)), Print.Amount(dropped.Sum(each => each.Earned)),
        ];
        var cells = figures.Select(Html (figure) => $"<td>{figure}");
        return $"<tr><td>{Tables.Product(sku, withBrand: true)}<td>{product.Category}<td>{why}{cells}";
    }

    private Html Table(string kind, List<Product> rows) => $"""
        <p class="hint">The reason is the one that most stores have. Units and earnings are of the listings that go.</p>
        {Tables.OfSkus(
            kind,
            ["Stores to drop it", "Stores that stock it", "Resting on s", $"Units {money.Period}", "Earns today"],
            rows.Select(Row))}
        """;

    private sealed record Product(string Category, List<Decision> Listings)
    {
        public List<Decision> Dropped { get; } = Listings.FindAll(listing => !listing.Keep);

        public bool GoesEverywhere => Dropped.Count == Listings.Count;
    }
}
