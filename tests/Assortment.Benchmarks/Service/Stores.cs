using Assortment.Files;
using Assortment.Solver.Model;
using Assortment.TestKit;
using Assortment.V1;

namespace Assortment.Benchmarks.Service;

/// <summary>The requests of the benchmarks.</summary>
internal static class Stores
{
    public static string SamplePath { get; } = Path.Combine(Repository.Root, "examples", "shampoo.csv");

    /// <summary>The sample's store of 179 SKUs, with their names and brands.</summary>
    public static Store Sample() => Read(SamplePath).Single(store => store.Id == "A-large");

    /// <summary>The 40 Iowa stores at c = 10.</summary>
    public static List<Store> Iowa()
    {
        var stores = Read(IowaData.PathOf(IowaData.Stores));
        stores.ForEach(store => store.Parameters = new() { KeepingCost = 10 });
        return stores;
    }

    /// <summary>Subset sum over real numbers, which no method finishes with <see cref="NoGap"/>.</summary>
    public static Store Endless(int categories) =>
        Of(Enumerable.Range(0, categories).Select(seed => Families.Hard["three margins, fractional units"](150, seed)));

    /// <summary>One small category that <see cref="Method.CpSat"/> sends to CP-SAT.</summary>
    public static Store SmallCore() => Of([Families.Hard["equal negative margins"](14, 0)]);

    public static SolveOptions NoGap(Method method) => new() { Method = method, RelativeGap = 0 };

    public static Store Of(IEnumerable<CategoryProblem> problems) => new("made-up", problems.Select((problem, index) =>
        new Category($"category{index}", problem.Skus.Select(sku => new V1.Sku(sku.Id, sku.Units, sku.UnitMargin)))
        {
            Parameters = new()
            {
                SubstitutionRatio = problem.Parameters.SubstitutionRatio,
                KeepingCost = problem.Parameters.KeepingCost,
                MinConservationRatio = problem.Parameters.MinConservationRatio,
            },
        }));

    /// <summary>A time only counts with a proof.</summary>
    public static async Task<SolveResponse> Proven(this Task<SolveResponse> call) =>
        await call is { Summary.Status: SolveStatus.Optimal } response
            ? response
            : throw new InvalidOperationException("A store was not proven optimal.");

    private static List<Store> Read(string path) =>
    [
        .. Importer.Import(path, new ImportOptions()).Rows.GroupBy(row => row.Store).Select(store => new Store(
            store.Key,
            store.GroupBy(row => row.Category).Select(category => new Category(
                category.Key,
                category.Select(
                    row => new V1.Sku(row.Sku, row.Units, row.UnitMargin) { Name = row.Name, Brand = row.Brand }))))),
    ];
}
