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

    /// <summary>Adds one shared <see cref="AssortmentClient"/> with a key or certificates.</summary>
    /// <param name="services">The container's registrations.</param>
    /// <param name="address">The server, such as <c>https://localhost:50051</c>.</param>
    /// <param name="configure">Sets the options, when the client is first needed.</param>
    /// <returns><paramref name="services"/>, for chaining.</returns>
    public static IServiceCollection AddAssortmentClient(
        this IServiceCollection services, string address, Action<AssortmentClientOptions> configure) =>
        services.AddAssortmentClient([address], configure);

    /// <summary>Adds one shared <see cref="AssortmentClient"/> whose calls take turns among replicas.</summary>
    /// <param name="services">The container's registrations.</param>
    /// <param name="addresses">One or more URLs, all http or all https.</param>
    /// <param name="configure">Sets the options, when the client is first needed; null for none.</param>
    /// <returns><paramref name="services"/>, for chaining.</returns>
    public static IServiceCollection AddAssortmentClient(
        this IServiceCollection services,
        IEnumerable<string> addresses,
        Action<AssortmentClientOptions>? configure = null) =>
        services.AddSingleton(_ =>
        {
            var options = new AssortmentClientOptions();
            configure?.Invoke(options);
            return new AssortmentClient(addresses, options);
        });
}
