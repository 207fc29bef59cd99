using Assortment.Solver.Model;
using nietras.SeparatedValues;

namespace Assortment.TestKit;

/// <summary>
/// A real category, with the optimum on which independent methods agreed; null where it is infeasible.
/// </summary>
public sealed record KnownCase(string Table, string Store, string Category, CategoryProblem Problem, double? Optimum);

/// <summary>Sales of Iowa liquor stores, from the public records of the Iowa Alcoholic Beverages Division.</summary>
public static class IowaData
{
    public const string NoRules = "none";
    public const string CapAndBrands = "cap_and_brands";

    /// <summary>
    /// The cases of <c>known_optima.csv</c> under <see cref="NoRules"/> or <see cref="CapAndBrands"/>.
    /// </summary>
    public static List<KnownCase> KnownCases(string rules)
    {
        var tables = new Dictionary<string, ILookup<(string Store, string Category), Sku>>();
        var cases = new List<KnownCase>();
        using var reader = Open("known_optima");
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

    /// <summary>The stores' 209 categories of 30 to 90 SKUs, at s = 0.42, c = 10 and d = 0.8.</summary>
    public static List<KnownCase> MidSized(string rules) => KnownCases(rules).FindAll(known =>
        known is { Table: "iowa_stores", Problem.Skus.Length: >= 30 and <= 90 }
        && known.Problem.Parameters == new Parameters(0.42, 10, 0.8));

    /// <summary>The SKUs of <c>iowa_stores</c> or <c>iowa_statewide</c>.</summary>
    public static ILookup<(string Store, string Category), Sku> Read(string table)
    {
        using var reader = Open(table);
        return reader
            .Enumerate(row => (
                Key: (row["store"].ToString(), row["category"].ToString()),
                Sku: new Sku(row["sku"].ToString(), row["units"].Parse<double>(), row["unit_margin"].Parse<double>())
                {
                    Brand = row["brand"].ToString(),
                }))
            .ToLookup(line => line.Key, line => line.Sku);
    }

    // At most 70% of the SKUs, and at least one of each brand that has three or more.
    private static CategoryProblem WithCapAndBrands(CategoryProblem problem)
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

    private static SepReader Open(string table) => Sep.New(',')
        .Reader(options => options with { Unescape = true })
        .FromFile(Repository.OutsideFile($"data/{table}.csv"));
}
