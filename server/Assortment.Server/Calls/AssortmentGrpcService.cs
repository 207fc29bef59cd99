using Assortment.Server.Requests;
using Assortment.Server.Responses;
using Assortment.Solver.Stores;
using Assortment.V1;
using Grpc.Core;

namespace Assortment.Server.Calls;

/// <summary>Every call takes the same steps: read the request, get admitted, solve, and map the answer.</summary>
internal sealed class AssortmentGrpcService(ServerSettings settings, Admission admission)
    : AssortmentService.AssortmentServiceBase
{
    public override async Task<SolveResponse> Solve(SolveRequest request, ServerCallContext context)
    {
        var (store, options) = new RequestReader(settings).ReadSolve(request.Store, request.Options);
        using var call = Admit(context, store);
        var solution = await StoreSolver.SolveAsync(store, call.WithinTimeLimit(options), call.Runner, null, call.Token);
        return ResultMessages.Solve(request.Store, solution);
    }

    public override async Task StreamSolve(
        StreamSolveRequest request, IServerStreamWriter<StreamSolveResponse> responseStream, ServerCallContext context)
    {
        var (store, options) = new RequestReader(settings).ReadSolve(request.Store, request.Options);
        using var call = Admit(context, store);
        await SendAsync(call, responseStream, new SolveEvents(request.Store, store, call).SolveAsync(options));
    }

    private AdmittedCall Admit(ServerCallContext context, StoreProblem store)
    {
        var skuCount = 0;
        foreach (var category in store.Categories)
        {
            skuCount += category.Skus.Length;
        }

        return admission.Admit(context, skuCount);
    }

    private Task SendAsync<T>(AdmittedCall call, IServerStreamWriter<T> stream, IAsyncEnumerable<T> responses) =>
        new ResponseStream<T>(stream, call, TimeSpan.FromSeconds(settings.MaxReaderStallSeconds))
            .WriteAllAsync(responses);
}
