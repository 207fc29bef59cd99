using Assortment.Solver.Model;
using nietras.SeparatedValues;

namespace Assortment.TestKit;

/// <summary>
/// A real category, with the optimum on which independent methods agreed; null where it is infeasible.
/// </summary>
public sealed record KnownCase(string Table, string Store, string Category, CategoryProblem Problem, double? Optimum);

/// <summary>
/// Sales of Iowa liquor stores, from the public records of the Iowa Alcoholic Beverages Division. A SKU's id means the
/// same product in every store and table. Without the tables a test skips, and a benchmark reads a stand-in.
/// </summary>
public static class IowaData
{
    /// <summary>The table of 40 stores.</summary>
    public const string Stores = "iowa_stores";

    /// <summary>The table of 250 other stores.</summary>
    public const string Chain = "iowa_chain";

    /// <summary>The table of the whole state as one store.</summary>
    public const string Statewide = "iowa_statewide";

    public const string Catalogue = "iowa_catalogue";
    public const string KnownOptima = "known_optima";

    /// <summary>The stand-in for this table has no rows.</summary>
    public const string KnownLoyaltyAndRangeOptima = "known_loyalty_and_range_optima";

    public const string NoRules = "none";
    public const string CapAndBrands = "cap_and_brands";

    private static Func<string>? standInFolder;

    /// <summary>From now on, unless all the tables are there, reads <see cref="IowaStandIn"/> in their place.</summary>
    /// <param name="onUse">Called at each such read, so that the figures can be labelled.</param>
    public static void AllowStandIn(Action onUse)
    {
        string[] tables = [Stores, Chain, Statewide, Catalogue, KnownOptima, KnownLoyaltyAndRangeOptima];
        if (tables.All(table => File.Exists(Path.Combine(Repository.OutsideData, "data", $"{table}.csv"))))
        {
            return;
        }

        var folder = new Lazy<string>(() => IowaStandIn.Write(Path.Combine(Repository.Root, "artifacts", "stand-in")));
        standInFolder = () =>
        {
            onUse();
            return folder.Value;
        };
    }

    public static string PathOf(string table) => standInFolder is null
        ? Repository.OutsideFile($"data/{table}.csv")
        : Path.Combine(standInFolder(), $"{table}.csv");

    /// <summary>
    /// The cases of <c>known_optima.csv</c> under <see cref="NoRules"/> or <see cref="CapAndBrands"/>.
    /// </summary>
    public static List<KnownCase> KnownCases(string rules)
    {
        var tables = new Dictionary<string, ILookup<(string Store, string Category), Sku>>();
        var cases = new List<KnownCase>();
        using var reader = Open(KnownOptima);
        foreach (var row in reader)
        {
            var (table, store, category) =
                (row["table"].ToString(), row["store"].ToString(), row["category"].ToString());
            if (row["rules"].ToString() != rules)
            {
                continue;
            }

            var skus = tables[table] = tables.GetValueOrDefault(table) ?? Read(table);
            var problem = new CategoryProblem([.. skus[(store, category)]], new Parameters(
                row["substitution_ratio"].Parse<double>(),
                row["keeping_cost"].Parse<double>(),
                row["min_conservation_ratio"].Parse<double>()));
            cases.Add(new KnownCase(
                table,
                store,
                category,
                rules == NoRules ? problem : WithCapAndBrands(problem),
                row["objective"].TryParse<double>()));
        }

        return cases;
    }

    /// <summary>The stores' categories of 30 to 90 SKUs, at s = 0.42, c = 10 and d = 0.8.</summary>
    public static List<KnownCase> MidSized(string rules) => KnownCases(rules).FindAll(known =>
        known is { Table: Stores, Problem.Skus.Length: >= 30 and <= 90 }
        && known.Problem.Parameters == new Parameters(0.42, 10, 0.8));

    /// <summary>The SKUs of <see cref="Stores"/>, <see cref="Chain"/> or <see cref="Statewide"/>.</summary>
    public static ILookup<(string Store, string Category), Sku> Read(string table)
    {
        var vendors = table == Chain ? FromCatalogue("Vendor Name") : null;
        using var reader = Open(table);
        return reader
            .Enumerate(row => (
                Key: (row["store"].ToString(), row["category"].ToString()),
                Sku: new Sku(row["sku"].ToString(), row["units"].Parse<double>(), row["unit_margin"].Parse<double>())
                {
                    Brand = vendors?[row["sku"].ToString()] ?? row["brand"].ToString(),
                }))
            .ToLookup(line => line.Key, line => line.Sku);
    }

    /// <summary>Each product's size in millilitres, such as "750", by its SKU's id.</summary>
    public static Dictionary<string, string> Sizes() => FromCatalogue("Bottle Volume (ml)");

    // At most 70% of the SKUs, and at least one of each brand that has three or more.
    internal static CategoryProblem WithCapAndBrands(CategoryProblem problem)
    {
        var all = Enumerable.Range(0, problem.Skus.Length).ToList();
        var ofLargeBrands = all.GroupBy(sku => problem.Skus[sku].Brand).Where(brand => brand.Count() >= 3);
        return problem with
        {
            Rules =
            [
                new LimitRule("cap", [.. all], Measure.SkuCount) { Max = Math.Floor(0.7 * all.Count) },
                new LimitRule("brands", [.. ofLargeBrands.SelectMany(brand => brand)], Measure.SkuCount)
                {
                    Min = 1,
                    PerBrand = true,
                },
            ],
        };
    }

    private static Dictionary<string, string> FromCatalogue(string column)
    {
        using var reader = Open(Catalogue);
        return reader
            .Enumerate(row => (row["Item Number"].ToString(), WithSingleSpaces(row[column].ToString())))
            .ToDictionary();
    }

    private static string WithSingleSpaces(string text) =>
        string.Join(' ', text.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    internal static SepReader Open(string table) => Sep.New(',')
        .Reader(options => options with { Unescape = true })
        .FromFile(PathOf(table));
}
