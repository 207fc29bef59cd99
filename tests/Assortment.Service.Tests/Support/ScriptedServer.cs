using Assortment.Server.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace Assortment.Service.Tests.Support;

/// <summary>Hosts a service that misbehaves in ways that the real one does not.</summary>
internal static class ScriptedServer
{
    public static async Task<WebApplication> StartAsync<T>(T service)
        where T : AssortmentService.AssortmentServiceBase
    {
        var builder = HostBuilders.Embedded();
        builder.WebHost.ConfigureKestrel(kestrel =>
            kestrel.ConfigureEndpointDefaults(endpoint => endpoint.Protocols = HttpProtocols.Http2));
        builder.Services.AddSingleton(service).AddGrpc();
        var app = builder.Build();
        app.MapGrpcService<T>();
        await app.StartAsync();
        return app;
    }
}
