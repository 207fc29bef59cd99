using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Sensitivity;
using Assortment.Solver.Stores;

namespace Assortment.Server.Requests;

/// <summary>
/// Reads one request into the solver's terms, or refuses it with all its violations. The solver trusts its input, and
/// a bad number can abort the process inside OR-Tools, so nothing reaches it by another way.
/// </summary>
internal sealed class RequestReader
{
    private readonly ServerSettings settings;
    private readonly Violations violations;
    private readonly StoreReader stores;

    public RequestReader(ServerSettings settings)
    {
        this.settings = settings;
        violations = new(settings);
        stores = new(settings, violations);
    }

    public (StoreProblem Store, RequestedOptions Options) ReadSolve(V1.Store? store, V1.SolveOptions? options) =>
        Checked((stores.Read(store), ReadOptions(options)));

    /// <summary>For the analyses that take each category by itself.</summary>
    public (StoreProblem Store, RequestedOptions Options) ReadByCategory(V1.Store? store, V1.SolveOptions? options) =>
        Checked((ReadUncapped(store), ReadOptions(options)));

    public (StoreProblem Store, ImmutableArray<bool>[] Lists) ReadEvaluate(V1.EvaluateRequest request) =>
        Checked((stores.Read(request.Store), DelistingReader.Read(request, violations)));

    public (Sweep Sweep, Parameters StoreParameters, RequestedOptions Options) ReadSweep(V1.SweepRequest request)
    {
        var (store, options) = (stores.Read(request.Store), ReadOptions(request.Options));
        var sweep = new Sweep(store, new ParameterReader(settings, violations).ReadGrid(request))
        {
            StartIndex = request.StartIndex,
            TimeLimit = options.TimeLimit,
        };
        return Checked((sweep, stores.StoreParameters, options));
    }

    public (Breakpoints Search, RequestedOptions Options) ReadBreakpoints(V1.FindBreakpointsRequest request)
    {
        var (store, options) = (ReadUncapped(request.Store), ReadOptions(request.Options));
        var (parameter, range) = new ParameterReader(settings, violations).ReadRange(request);
        return Checked((new Breakpoints(store, parameter, range) { TimeLimit = options.TimeLimit }, options));
    }

    public (ShopperSurvey Survey, double ReturnProbability) ReadSurvey(V1.EstimateSubstitutionRatioRequest request)
    {
        double Share(string field, double value) => violations.Check(Place.Request, field, value, Allowed.Share);

        var survey = new ShopperSurvey(
            Share("buys_other_brand", request.BuysOtherBrand),
            Share("buys_same_brand", request.BuysSameBrand),
            Share("delays", request.Delays),
            Share("buys_nothing", request.BuysNothing),
            Share("buys_elsewhere", request.BuysElsewhere));
        if (violations.Count == 0 && !survey.AddsUp)
        {
            var sum = Echo.Number(survey.Total);
            violations.Add(Place.Request, "", $"The five shares must add up to 1, but their sum is {sum}");
        }

        return Checked((survey, request.HasReturnProbability
            ? Share("return_probability", request.ReturnProbability)
            : ShopperSurvey.DefaultReturnProbability));
    }

    private StoreProblem ReadUncapped(V1.Store? store)
    {
        if (store is { HasMaxSkus: true })
        {
            violations.Add(Place.Request, "store.max_skus", "must not be set: this call analyses each category by " +
                "itself, and a cap on the store ties them together. Limit a category with a rule, or use Sweep");
        }

        return stores.Read(store);
    }

    private RequestedOptions ReadOptions(V1.SolveOptions? options) =>
        RequestedOptions.Read(options, settings, violations);

    private T Checked<T>(T input)
    {
        violations.ThrowIfAny();
        return input;
    }
}
