using Assortment.Solver.Chains;
using Assortment.Solver.Model;
using nietras.SeparatedValues;

namespace Assortment.TestKit;

/// <summary>An optimum that independent methods proved, or else only the best value that they found.</summary>
public sealed record KnownOptimum(string Name, double Objective, bool IsProven)
{
    public bool IsMetBy(double objective)
    {
        var tolerance = 2e-6 * (Math.Abs(Objective) + 1);
        return objective >= Objective - tolerance && (!IsProven || objective <= Objective + tolerance);
    }
}

/// <summary>The tables of <see cref="IowaData"/> with loyal shoppers, and as chains.</summary>
public static class IowaLoyalty
{
    /// <summary>The store in the rows for one range.</summary>
    private const string AllStores = "*";

    public static Parameters Usual { get; } = new(0.42, 10, 0.8);

    /// <summary>Each store's categories.</summary>
    public static Dictionary<(string Store, string Category), CategoryProblem> Problems(
        string table, Parameters parameters, double toBrand, double toSize = 0)
    {
        var sizes = toSize > 0 ? IowaData.Sizes() : [];
        return IowaData.Read(table).ToDictionary(
            skus => skus.Key,
            skus => new CategoryProblem([.. skus], parameters).WithLoyalty(
                Loyalty.To(toBrand, skus.Select(sku => sku.Brand)),
                Loyalty.To(toSize, skus.Select(sku => sizes.GetValueOrDefault(sku.Id, "")))));
    }

    /// <summary>Each category, with the stores that have it.</summary>
    public static Dictionary<string, ChainCategory> Chains(string table, Parameters parameters, double toBrand = 0) =>
        Problems(table, parameters, toBrand)
            .GroupBy(entry => entry.Key.Category, entry => new ChainStore(entry.Key.Store, entry.Value))
            .ToDictionary(stores => stores.Key, stores => new ChainCategory([.. stores]));

    public static List<(CategoryProblem Problem, KnownOptimum Optimum)> KnownForStores() =>
    [
        .. from rows in KnownRows(ofRanges: false)
           let problems = Problems(rows.Key.Table, rows.Key.Parameters, rows.Key.ToBrand)
           from row in rows
           select (problems[row.Key], row.Optimum),
    ];

    public static List<(ChainCategory Chain, KnownOptimum Optimum)> KnownForRanges() =>
    [
        .. from rows in KnownRows(ofRanges: true)
           let chains = Chains(rows.Key.Table, rows.Key.Parameters, rows.Key.ToBrand)
           from row in rows
           select (chains[row.Key.Category], row.Optimum),
    ];

    private static ILookup<(string Table, Parameters Parameters, double ToBrand), Row> KnownRows(bool ofRanges)
    {
        using var reader = IowaData.Open(IowaData.KnownLoyaltyAndRangeOptima);
        return reader
            .Enumerate(row => (
                Setting: (
                    row["table"].ToString(),
                    new Parameters(
                        row["substitution_ratio"].Parse<double>(),
                        row["keeping_cost"].Parse<double>(),
                        row["min_conservation_ratio"].Parse<double>()),
                    row["brand_loyalty"].Parse<double>()),
                Row: new Row(
                    (row["store"].ToString(), row["category"].ToString()),
                    new KnownOptimum(
                        row.ToString(), row["objective"].Parse<double>(), row["proven_by"].Parse<int>() > 0))))
            .Where(line => line.Row.Key.Store == AllStores == ofRanges)
            .ToLookup(line => line.Setting, line => line.Row);
    }

    private sealed record Row((string Store, string Category) Key, KnownOptimum Optimum);
}
