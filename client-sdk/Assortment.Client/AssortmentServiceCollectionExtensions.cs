using Assortment.Client;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Registers <see cref="AssortmentClient"/> for dependency injection.</summary>
public static class AssortmentServiceCollectionExtensions
{
    /// <summary>Adds one shared <see cref="AssortmentClient"/>, which the container disposes.</summary>
    /// <param name="services">The container's registrations.</param>
    /// <param name="address">The server, such as <c>http://localhost:50051</c>.</param>
    /// <returns><paramref name="services"/>, for chaining.</returns>
    public static IServiceCollection AddAssortmentClient(this IServiceCollection services, string address) =>
        services.AddSingleton(_ => new AssortmentClient(address));
}
