using Assortment.V1;
using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Assortment.Benchmarks.Service;

/// <summary>
/// What gRPC alone costs: bare Kestrel parses the same request and sends the same response, made beforehand, to a bare
/// generated stub.
/// </summary>
internal sealed class EchoServer(WebApplication app) : IAsyncDisposable
{
    private readonly GrpcChannel channel = GrpcChannel.ForAddress(app.Urls.First());

    public AssortmentService.AssortmentServiceClient Client => field ??= new(channel);

    public static async Task<EchoServer> StartAsync(IEnumerable<SolveResponse> responses)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0").ConfigureKestrel(kestrel =>
            kestrel.ConfigureEndpointDefaults(endpoint => endpoint.Protocols = HttpProtocols.Http2));
        builder.Services.AddSingleton(new Echo(responses.ToDictionary(response => response.Summary.StoreId))).AddGrpc();
        var app = builder.Build();
        app.MapGrpcService<Echo>();
        await app.StartAsync();
        return new EchoServer(app);
    }

    public ValueTask DisposeAsync()
    {
        channel.Dispose();
        return app.DisposeAsync();
    }

    private sealed class Echo(Dictionary<string, SolveResponse> responses) : AssortmentService.AssortmentServiceBase
    {
        public override Task<SolveResponse> Solve(SolveRequest request, ServerCallContext context) =>
            Task.FromResult(responses[request.Store.Id]);
    }
}
