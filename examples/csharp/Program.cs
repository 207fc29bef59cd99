// Streams a solve and a sweep, then shows a refused request. Usage: dotnet run [HOST:PORT]
using Assortment.V1;
using Google.Rpc;
using Grpc.Core;
using Grpc.Net.Client;

using var channel = GrpcChannel.ForAddress($"http://{args.FirstOrDefault("127.0.0.1:50051")}");
var client = new AssortmentService.AssortmentServiceClient(channel);

Sku[] skus =
[
    new() { Id = "assam", Units = 4, UnitMargin = 6 },
    new() { Id = "green", Units = 12, UnitMargin = 2 },
    new() { Id = "mint", Units = 7, UnitMargin = 3 },
    new() { Id = "oolong", Units = 7, UnitMargin = 5 },
];
var store = new Store
{
    Id = "high-street",
    Categories = { new Category { Id = "tea", Skus = { skus } } },
    Parameters = new() { SubstitutionRatio = 0.42, KeepingCost = 6, MinConservationRatio = 0.6 },
};

await SolveAsync();
await SweepAsync();

skus[0].Units = -4;
store.Parameters.SubstitutionRatio = 42;
try
{
    await SolveAsync();
}
catch (RpcException error) when (error.GetRpcStatus()?.GetDetail<BadRequest>() is { } badRequest)
{
    foreach (var violation in badRequest.FieldViolations)
    {
        Console.WriteLine($"refused: {violation.Field} {violation.Description}");
    }
}

async Task SolveAsync()
{
    using var call = client.StreamSolve(new() { Store = store });
    await foreach (var update in call.ResponseStream.ReadAllAsync())
    {
        if (update.Progress is { } progress)
        {
            Console.WriteLine($"{progress.CategoryId}: solving");
        }
        else if (update.Result is { } result)
        {
            var delisted = result.Skus.Where(sku => !sku.Keep).Select(sku => sku.Id);
            Console.WriteLine($"{result.CategoryId}: delist {string.Join(", ", delisted)}");
        }
        else if (update.Summary is { Metrics: var metrics } summary)
        {
            Console.WriteLine($"{summary.StoreId}: profit {metrics.InitialObjective:F2} -> {metrics.Objective:F2}");
        }
    }
}

async Task SweepAsync()
{
    var axis = new Axis { Parameter = Parameter.KeepingCost, Values = { 0, 6, 12 } };
    using var call = client.Sweep(new() { Store = store, Axes = { axis } });
    await foreach (var point in call.ResponseStream.ReadAllAsync())
    {
        Console.WriteLine($"keeping cost {point.Parameters.KeepingCost}: keep {point.Summary.Metrics.KeptCount} SKUs");
    }
}
