using Assortment.Server.Requests;
using Assortment.Server.Responses;
using Assortment.Server.Scheduling;
using Assortment.Solver.Sensitivity;
using Assortment.Solver.Stores;
using Assortment.V1;
using Grpc.Core;
using SolveMethod = Assortment.Solver.Solving.SolveMethod;

namespace Assortment.Server.Calls;

/// <summary>Every call takes the same steps: read the request, get admitted, solve, and map the answer.</summary>
internal sealed class AssortmentGrpcService(
    ServerSettings settings, Admission admission, BulkThreads bulkThreads, ILogger<AssortmentGrpcService> logger)
    : AssortmentService.AssortmentServiceBase
{
    /// <summary>A response with more takes milliseconds to build and write.</summary>
    private const int MaxSmallSkus = 5000;

    public override async Task<SolveResponse> Solve(SolveRequest request, ServerCallContext context)
    {
        var (store, options) = new RequestReader(settings).ReadSolve(request.Store, request.Options);
        using var call = AdmitSolve(context, store, options.Method);
        var solution =
            await StoreSolver.SolveAsync(store, call.WithinTimeLimit(options), call.Runner, null, call.Token);
        if (call.SkuCount > MaxSmallSkus)
        {
            await bulkThreads;
        }

        return ResultMessages.Solve(request.Store, solution);
    }

    public override async Task StreamSolve(
        StreamSolveRequest request, IServerStreamWriter<StreamSolveResponse> responseStream, ServerCallContext context)
    {
        var (store, options) = new RequestReader(settings).ReadSolve(request.Store, request.Options);
        using var call = AdmitSolve(context, store, options.Method);
        await SendAsync(call, responseStream, new SolveEvents(request.Store, store, call).SolveAsync(options));
    }

    public override async Task SolveChain(
        SolveChainRequest request, IServerStreamWriter<SolveChainResponse> responseStream, ServerCallContext context)
    {
        var (chain, options) = new RequestReader(settings).ReadChain(request);
        using var call = admission.Admit(context, Workload.Of([.. chain.Select(each => each.Problem)], options.Method));
        await SendAsync(call, responseStream, new ChainEvents(chain, call).SolveAsync(options));
    }

    public override Task<EvaluateResponse> Evaluate(EvaluateRequest request, ServerCallContext context)
    {
        var (store, lists) = new RequestReader(settings).ReadEvaluate(request);
        using var call = admission.Admit(context, Workload.OfEvaluation(store, request.IncludeReasons));
        return Task.FromResult(EvaluationMessages.Evaluate(request, store, lists, call.Token));
    }

    public override async Task Explain(
        ExplainRequest request, IServerStreamWriter<ExplainResponse> responseStream, ServerCallContext context)
    {
        var (store, options) = new RequestReader(settings).ReadByCategory(request.Store, request.Options);
        using var call = AdmitAnalysis(context, store, options.Method);
        var reasons = Explainer
            .ExplainAsync(store, call.WithinTimeLimit(options), call.Runner, call.Threads, call.Token)
            .Select(explanation => AnalysisMessages.Explanation(request.Store, explanation));
        await SendAsync(call, responseStream, reasons);
    }

    public override async Task Sweep(
        SweepRequest request, IServerStreamWriter<SweepResponse> responseStream, ServerCallContext context)
    {
        var (sweep, parameters, options) = new RequestReader(settings).ReadSweep(request);
        using var call = AdmitAnalysis(context, sweep.Store, options.Method);
        var points = sweep.RunAsync(call.WithinDeadline(options), call.Runner, call.Threads, call.Token)
            .Select(point => AnalysisMessages.SweepPoint(request, point, sweep.ParametersAt(point.Index, parameters)));
        await SendAsync(call, responseStream, points);
    }

    public override async Task FindBreakpoints(
        FindBreakpointsRequest request,
        IServerStreamWriter<FindBreakpointsResponse> responseStream,
        ServerCallContext context)
    {
        var (search, options) = new RequestReader(settings).ReadBreakpoints(request);
        using var call = AdmitAnalysis(context, search.Store, options.Method);
        var stretches = search.FindAsync(call.WithinDeadline(options), call.Runner, call.Threads, call.Token)
            .Select(stretch => AnalysisMessages.Stretch(request.Store, search, stretch));
        await SendAsync(call, responseStream, stretches);
    }

    public override async Task TraceFrontier(
        TraceFrontierRequest request,
        IServerStreamWriter<TraceFrontierResponse> responseStream,
        ServerCallContext context)
    {
        var (store, options) = new RequestReader(settings).ReadByCategory(request.Store, request.Options);
        using var call = AdmitAnalysis(context, store, options.Method);
        var points = Frontier.TraceAsync(store, call.WithinTimeLimit(options), call.Runner, call.Threads, call.Token)
            .Select(point => AnalysisMessages.FrontierPoint(request.Store, store, point));
        await SendAsync(call, responseStream, points);
    }

    public override Task<EstimateSubstitutionRatioResponse> EstimateSubstitutionRatio(
        EstimateSubstitutionRatioRequest request, ServerCallContext context)
    {
        var (survey, returnProbability) = new RequestReader(settings).ReadSurvey(request);
        var ratio = survey.SubstitutionRatio(returnProbability);
        return Task.FromResult(new EstimateSubstitutionRatioResponse
        {
            SubstitutionRatio = ratio,
            BrandLoyalty = ratio > 0 ? Math.Min(1, survey.BuysSameBrand / survey.Total / ratio) : 0,
        });
    }

    private AdmittedCall AdmitSolve(ServerCallContext context, StoreProblem store, SolveMethod method) =>
        admission.Admit(context, Workload.Of(store, method, solvesVariants: store.MaxSkus is not null));

    private AdmittedCall AdmitAnalysis(ServerCallContext context, StoreProblem store, SolveMethod method) =>
        admission.Admit(context, Workload.Of(store, method, solvesVariants: true));

    private Task SendAsync<T>(AdmittedCall call, IServerStreamWriter<T> stream, IAsyncEnumerable<T> responses) =>
        new ResponseStream<T>(stream, call, TimeSpan.FromSeconds(settings.MaxReaderStallSeconds), logger)
            .WriteAllAsync(responses);
}
