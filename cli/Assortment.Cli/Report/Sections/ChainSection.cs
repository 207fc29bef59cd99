using Assortment.Cli.Lists;
using Assortment.Cli.Report.Study;

namespace Assortment.Cli.Report.Sections;

/// <summary>All stores together: by product, category and brand, with shared ranges, and store by store.</summary>
internal sealed class ChainSection(ReportPage page)
{
    private readonly List<CategoryList> lists =
        [.. page.Stores.SelectMany(store => store.Categories, (_, category) => category.List)];

    private bool HasBrands => lists.Any(list => list.Decisions.Any(decision => decision.Sku.Brand != ""));

    private ProfitRow Total => new($"Total", CategoryList.Total(lists), Remark: null);

    public Html Render(IReadOnlyList<StoreStudy> byGain, bool isOpen) => $"""
        <nav class="screen"><a href="#products">Products</a> <a href="#categories">Categories</a>
        {Html.When(HasBrands, $"""<a href="#brands">Brands</a>""")}
        {Html.When(page.Ranges is not null, $"""<a href="#ranges">Shared ranges</a>""")}
        <a href="#stores">Stores and their lists</a></nav>
        {new ProductSection(lists, page.Money).Render()}
        {ByCategory()}
        {(HasBrands ? ByBrand() : null)}
        {(page.Ranges is { } ranges ? RangeSection.Render(ranges, lists, page.Money) : null)}
        {ByStore(byGain, isOpen)}
        """;

    private static Html BrandRow(IGrouping<string, (string Category, Decision Decision)> brand)
    {
        var products = brand.GroupBy(each => (each.Category, each.Decision.Sku.Id), each => each.Decision).ToList();
        var listings = brand.Select(each => each.Decision).ToList();
        var dropped = listings.FindAll(listing => !listing.Keep);
        return $"""
            <tr><th class="words">{(brand.Key == "" ? "No brand" : brand.Key)}
            <td class="key">{Print.Change(listings.Sum(listing => listing.Gain))}<td>{products.Count:N0}
            <td>{products.Count(product => product.All(listing => !listing.Keep)):N0}<td>{listings.Count:N0}
            <td>{dropped.Count:N0}<td>{Print.Amount(dropped.Sum(listing => listing.Earned))}
            """;
    }

    private Html ByCategory()
    {
        var rows = lists.GroupBy(list => list.Category.Id, (id, stores) => new ProfitRow(
            $"{id}",
            CategoryList.Total(stores),
            stores.Count(list => list.Metrics is null) is > 0 and var count ? $"no list in {count:N0}" : null));
        return $"""
            <section id="categories">
            <h2>By category</h2>
            {ProfitTable.Hint}
            {ProfitTable.Render("Category", [.. rows.OrderByDescending(row => row.Gain)], Total, page.Money)}
            </section>
            """;
    }

    private Html ByBrand()
    {
        var rows = lists.SelectMany(list => list.Decisions, (list, decision) => (list.Category.Id, Decision: decision))
            .GroupBy(each => each.Decision.Sku.Brand)
            .OrderByDescending(brand => brand.Count(each => !each.Decision.Keep))
            .Select(BrandRow);
        string[] headers =
            ["Gain", "Products", "Dropped everywhere", "Listings", "Delisted", $"Those earn {page.Money.Period}"];
        return $"""
            <section id="brands">
            <h2>By brand</h2>
            <p class="hint">A brand’s gain is the change in the profit on its SKUs, with the shoppers that it wins from
            other brands and loses to them.</p>
            {Tables.OfFigures("Brand", headers, rows)}
            </section>
            """;
    }

    private Html ByStore(IEnumerable<StoreStudy> stores, bool isOpen)
    {
        var rows = stores.Select((store, index) => new ProfitRow(
            $"""<a href="#{StoreSection.Anchor(index)}">{store.Store.Id}</a>""", store.Metrics, Remark.Of(store)));
        return $"""
            <section id="stores">
            <h2>Store by store</h2>
            {Html.When(!isOpen, $"""
                <p class="hint">On screen, choose a store to see its list with the reasons. It then prints too.</p>
                """)}
            {ProfitTable.Render("Store", [.. rows], Total, page.Money)}
            </section>
            """;
    }
}
