using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Sensitivity;
using Assortment.Solver.Solving;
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
    private readonly RuleReader rules;
    private readonly StoreReader stores;

    public RequestReader(ServerSettings settings)
    {
        this.settings = settings;
        violations = new(settings);
        rules = new(settings, violations);
        stores = new(rules, violations);
    }

    public (StoreProblem Store, RequestedOptions Options) ReadSolve(V1.Store? store, V1.SolveOptions? options) =>
        Checked(WithOptions(stores.Read(store), store, options));

    /// <summary>For the analyses that take each category by itself.</summary>
    public (StoreProblem Store, RequestedOptions Options) ReadByCategory(V1.Store? store, V1.SolveOptions? options) =>
        Checked(WithOptions(ReadUncapped(store), store, options));

    public (ImmutableArray<NamedCategory> Chain, RequestedOptions Options) ReadChain(V1.SolveChainRequest request)
    {
        var chain = new ChainReader(request, stores, rules, violations).Read();
        var pairs = chain.Select(category =>
            (category.Id, category.Problem.Stores.Sum(store => MilpSize.PairsOf(store.Problem))));
        return Checked((chain, ReadOptions(request.Options, pairs)));
    }

    public (StoreProblem Store, ImmutableArray<bool>[] Lists) ReadEvaluate(V1.EvaluateRequest request) =>
        Checked((stores.Read(request.Store), DelistingReader.Read(request, violations)));

    public (Sweep Sweep, Parameters StoreParameters, RequestedOptions Options) ReadSweep(V1.SweepRequest request)
    {
        var (store, options) = WithOptions(stores.Read(request.Store), request.Store, request.Options);
        var sweep = new Sweep(store, new ParameterReader(settings, violations).ReadGrid(request))
        {
            StartIndex = request.StartIndex,
            TimeLimit = options.TimeLimit,
        };
        return Checked((sweep, stores.StoreParameters, options));
    }

    public (Breakpoints Search, RequestedOptions Options) ReadBreakpoints(V1.FindBreakpointsRequest request)
    {
        var (store, options) = WithOptions(ReadUncapped(request.Store), request.Store, request.Options);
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

    private (StoreProblem, RequestedOptions) WithOptions(StoreProblem store, V1.Store? given, V1.SolveOptions? options)
    {
        var pairs =
            store.Categories.Select((problem, index) => (given!.Categories[index].Id, MilpSize.PairsOf(problem)));
        return (store, ReadOptions(options, pairs));
    }

    /// <param name="given">As sent.</param>
    /// <param name="milpPairs">The size of each category's MILP, which is looked at only under that method.</param>
    private RequestedOptions ReadOptions(V1.SolveOptions? given, IEnumerable<(string Id, long Pairs)> milpPairs)
    {
        var options = RequestedOptions.Read(given, settings, violations);
        if (options.Method == SolveMethod.PaperMilp)
        {
            foreach (var (id, pairs) in milpPairs.Where(category => category.Pairs > MilpSize.MaxPairs))
            {
                violations.Add(new("options", null, "category", id), "method", "must not be METHOD_PAPER_MILP here: " +
                    $"loyalty gives it {pairs} pairs of SKUs, and it allows at most {MilpSize.MaxPairs}");
            }
        }

        return options;
    }

    private T Checked<T>(T input)
    {
        violations.ThrowIfAny();
        return input;
    }
}
