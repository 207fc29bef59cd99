using System.Collections.Concurrent;
using Grpc.Core;

namespace Assortment.Service.Tests.Replicas;

/// <summary>Answers each store with nothing, once a script has had its say.</summary>
/// <param name="script">Gets the store's id, how often it has come with this time, and the call.</param>
internal sealed class ScriptedSolve(Func<string, int, ServerCallContext, Task> script)
    : AssortmentService.AssortmentServiceBase
{
    public ConcurrentDictionary<string, int> Attempts { get; } = new();

    public static Task Fail(StatusCode status, int? pushback = null) => throw new RpcException(
        new(status, "Scripted."), pushback is null ? [] : new Metadata { { "grpc-retry-pushback-ms", $"{pushback}" } });

    public static IEnumerable<Store> Numbered(int count) =>
        Enumerable.Range(0, count).Select(index => new Store($"{index}", Stores.FourSkus()));

    public override async Task<SolveResponse> Solve(SolveRequest request, ServerCallContext context)
    {
        await script(request.Store.Id, Attempts.AddOrUpdate(request.Store.Id, 1, (_, count) => count + 1), context);
        return new();
    }
}
