using Assortment.Solver;
using Assortment.Solver.Model;
using Assortment.Solver.Solving;
using static System.FormattableString;

namespace Assortment.TestKit;

/// <summary>
/// Made-up tables with the columns of the Iowa ones and roughly their sizes and spreads, the same at every run. All
/// stores draw on one catalogue, and the larger a store is, the further it reaches into the rare products.
/// </summary>
public static class IowaStandIn
{
    private const int CategoryCount = 49;
    private const int BrandCount = 280;
    private const int Months = 6;
    private const int BottlesPerOrder = 8;
    private const double UnsoldShare = 0.37;

    private static readonly int[] Sizes = [750, 750, 750, 750, 750, 750, 750, 750, 1750, 1000, 375, 50];

    /// <summary>Writes the tables into a folder, and returns the folder.</summary>
    public static string Write(string folder)
    {
        var random = new Random(1);
        List<Product> catalogue = [.. DrawCatalogue(random)];

        // A store's share of the state's sales. Most of the chain's stores are small.
        var stores = DrawStores(random, catalogue, "S", 40, rank => 1e-4 * Math.Pow(50, rank));
        var chain = DrawStores(random, catalogue, "C", 250, rank => 5e-5 * Math.Pow(100, rank * rank * rank));
        var statewide = catalogue.ConvertAll(product => new Listing("ALL", product, product.Units));

        Directory.CreateDirectory(folder);
        const string Columns = "store,category,sku,name,brand,units,unit_margin";
        const string Case = "table,store,category,substitution_ratio,keeping_cost,min_conservation_ratio";
        Save(IowaData.Stores, Columns, stores.Select(Row));
        Save(IowaData.Chain, Columns, chain.Select(Row));
        Save(IowaData.Statewide, Columns, statewide.Select(Row));
        Save(IowaData.Catalogue, "Item Number,Category Name,Vendor Name,Bottle Volume (ml)", catalogue.Select(Row));
        Save(
            IowaData.KnownOptima,
            $"{Case},rules,objective",
            [.. Optima(IowaData.Stores, stores, keepingCost: 10), .. Optima(IowaData.Statewide, statewide, 500)]);
        Save(IowaData.KnownLoyaltyAndRangeOptima, $"{Case},brand_loyalty,objective,proven_by", []);
        return folder;

        void Save(string table, string header, IEnumerable<string> rows) =>
            File.WriteAllLines(Path.Combine(folder, $"{table}.csv"), rows.Prepend(header));
    }

    private static IEnumerable<Product> DrawCatalogue(Random random)
    {
        var id = 10_000;
        for (var category = 1; category <= CategoryCount; category++)
        {
            // From about 570 products down to a few.
            var count = 3 + (int)(145 * Math.Log((double)CategoryCount / category));
            for (var index = 0; index < count; index++)
            {
                var units = random.NextDouble() < UnsoldShare ? 0 : MonthlyMean(LogNormal(random, 70 * Months, 2.3));
                yield return new Product(
                    Id: $"{id++}",
                    Category: $"MADE-UP CATEGORY {category}",
                    Brand: $"BRAND {(int)Math.Pow(BrandCount, random.NextDouble())}",
                    Size: Sizes[random.Next(Sizes.Length)],
                    units,
                    Margin: Math.Round(LogNormal(random, 6.5, 0.7), 2));
            }
        }
    }

    /// <summary>The share of a store is a function of its rank, which runs from 0 to 1.</summary>
    private static List<Listing> DrawStores(
        Random random, List<Product> catalogue, string prefix, int count, Func<double, double> shareAt)
    {
        var listings = new List<Listing>();
        for (var store = 0; store < count; store++)
        {
            var share = shareAt(store / (count - 1.0));
            foreach (var product in catalogue)
            {
                var expectedBottles = share * product.Units * Months;
                if (random.NextDouble() > Math.Exp(-expectedBottles / BottlesPerOrder))
                {
                    var bottles = LogNormal(random, BottlesPerOrder + expectedBottles, 0.8);
                    listings.Add(new Listing($"{prefix}{store + 1}", product, MonthlyMean(bottles)));
                }
            }
        }

        return listings;
    }

    /// <summary>These optima are the solver's own. The benchmarks hold them against the other methods.</summary>
    private static IEnumerable<string> Optima(string table, List<Listing> listings, double keepingCost)
    {
        foreach (var category in listings.GroupBy(listing => $"{listing.Store},{listing.Product.Category}"))
        {
            var skus = category.Select(listing =>
                new Sku(listing.Product.Id, listing.Units, listing.Product.Margin) { Brand = listing.Product.Brand });
            var problem = new CategoryProblem([.. skus], new Parameters(0.42, keepingCost, 0.8));
            var key = Invariant($"{table},{category.Key},0.42,{keepingCost},0.8");
            yield return Invariant($"{key},{IowaData.NoRules},{Optimum(problem)}");
            if (table == IowaData.Stores && problem.Skus.Length is >= 30 and <= 90)
            {
                yield return Invariant($"{key},{IowaData.CapAndBrands},{Optimum(IowaData.WithCapAndBrands(problem))}");
            }
        }
    }

    private static double? Optimum(CategoryProblem problem) =>
        CategorySolver.Solve(problem, new SolveSettings { RelativeGap = 0 }) is { HasList: true } solution
            ? solution.Metrics.Objective
            : null;

    private static string Row(Product product) => $"{product.Id},{product.Category},{product.Brand},{product.Size}";

    private static string Row(Listing listing)
    {
        var (store, product, units) = listing;
        var name = $"MADE-UP PRODUCT {product.Id} {product.Size}ml";
        return Invariant($"{store},{product.Category},{product.Id},{name},{product.Brand},{units},{product.Margin}");
    }

    private static double MonthlyMean(double bottles) => Math.Round(Math.Ceiling(bottles) / Months, 4);

    /// <summary>By the Box-Muller transform.</summary>
    private static double LogNormal(Random random, double median, double sigma) => median * Math.Exp(
        sigma * Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble()));

    private sealed record Product(string Id, string Category, string Brand, int Size, double Units, double Margin);

    private sealed record Listing(string Store, Product Product, double Units);
}
