using Microsoft.AspNetCore.Connections;

namespace Assortment.Server.Security;

/// <summary>Marks a connection that came in by <see cref="AccessSettings.HealthUrl"/>.</summary>
internal sealed class HealthOnlyConnection
{
    public static ConnectionDelegate Mark(ConnectionDelegate next) => connection =>
    {
        connection.Features.Set(new HealthOnlyConnection());
        return next(connection);
    };
}
