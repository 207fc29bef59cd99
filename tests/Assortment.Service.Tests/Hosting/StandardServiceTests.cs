using Google.Protobuf.Reflection;
using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Reflection.V1Alpha;

namespace Assortment.Service.Tests.Hosting;

public sealed class StandardServiceTests
{
    [Theory]
    [InlineData("")]
    [InlineData("assortment.v1.AssortmentService")]
    public async Task Health_is_serving_for_the_server_and_the_service(string service)
    {
        await using var server = await TestServer.StartAsync();

        var health = await new Health.HealthClient(server.Channel).CheckAsync(new() { Service = service });

        Assert.Equal(HealthCheckResponse.Types.ServingStatus.Serving, health.Status);
    }

    [Fact]
    public async Task Reflection_gives_the_contract_which_imports_only_well_known_types()
    {
        await using var server = await TestServer.StartAsync();
        using var call = new ServerReflection.ServerReflectionClient(server.Channel).ServerReflectionInfo();

        await call.RequestStream.WriteAsync(new() { FileContainingSymbol = "assortment.v1.AssortmentService" });
        await call.RequestStream.CompleteAsync();

        var response = Assert.Single(await call.ResponseStream.ReadAllAsync().AllSoon());
        var files =
            response.FileDescriptorResponse.FileDescriptorProto.Select(FileDescriptorProto.Parser.ParseFrom).ToList();
        Assert.Contains(files, file => file.MessageType.Any(message => message.Name == "Sku"));
        Assert.All(files, file => Assert.Matches("^(assortment/v1|google/protobuf)/", file.Name));
    }
}
