using Assortment.Cli.Service;
using Assortment.V1;

namespace Assortment.Cli.Report.Study;

/// <summary>Runs the paper's experiments (section 4.2), on grids laid around the stated c and s.</summary>
internal sealed class Experiments(Batch batch, Store store, IReadOnlyList<CategoryResult> results, Metrics total)
{
    private const int Steps = 20;
    private const double SubstitutionSpan = 0.2;
    private const double MaxKeepingCost = 1e15;

    private static readonly double[] PaperFloors = [0.6, 0.8, 0.9];

    public async Task<Sensitivity> RunAsync()
    {
        var stated = Sensitivity.Shared(results, parameters => parameters.MinConservationRatio);
        var (costs, substitutions) = (Costs(), Substitutions());

        List<Scenario> scenarios = [];
        foreach (var floor in PaperFloors.Cast<double?>().Union([stated]).Order())
        {
            // An axis overrides what single categories set, so where they differ, the stated d goes without one.
            Axis[] atFloor = floor is { } value ? [new(Parameter.MinConservationRatio, [value])] : [];
            scenarios.Add(new Scenario(
                floor,
                IsStated: floor == stated,
                floor == stated ? AsStated() : (await SweepAsync(atFloor))[0],
                await SweepAsync([.. atFloor, costs]),
                await SweepAsync([.. atFloor, substitutions])));
        }

        return new Sensitivity(results, scenarios);
    }

    private static Axis Grid(Parameter parameter, double from, double to) => new(
        parameter,
        Enumerable.Range(0, Steps + 1).Select(step => Math.Min(to, from + ((to - from) * step / Steps))));

    /// <summary>From 0 to twice the stated c. If that is 0, up to what the middle SKU earns.</summary>
    private Axis Costs()
    {
        var stated = results.Max(result => result.Parameters.KeepingCost);
        var earnings = store.Categories.SelectMany(category => category.Skus)
            .Select(sku => Math.Abs(sku.Units * sku.UnitMargin)).Where(earned => earned > 0).Order().ToList();
        var highest = stated > 0 ? 2 * stated : earnings is [] ? 1 : earnings[earnings.Count / 2];
        return Grid(Parameter.KeepingCost, 0, Math.Min(highest, MaxKeepingCost));
    }

    private Axis Substitutions()
    {
        var stated = results.Select(result => result.Parameters.SubstitutionRatio).ToList();
        return Grid(
            Parameter.SubstitutionRatio,
            Math.Max(0, stated.Min() - (SubstitutionSpan / 2)),
            Math.Min(1, stated.Max() + (SubstitutionSpan / 2)));
    }

    private Trial AsStated() =>
        new(results[0].Parameters, SolveStatus.Optimal, total, [.. results.Select(result => result.Metrics)]);

    private ValueTask<List<Trial>> SweepAsync(Axis[] axes) => batch.Client
        .SweepAsync(new SweepRequest { Store = store, Options = batch.Options, Axes = { axes } }, batch.Token)
        .Select(Trial.Of)
        .ToListAsync(batch.Token);
}
