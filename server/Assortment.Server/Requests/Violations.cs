using Google.Protobuf.WellKnownTypes;
using Google.Rpc;
using Grpc.Core;

namespace Assortment.Server.Requests;

/// <summary>Collects what is wrong with a request, so that the caller hears of it all at once.</summary>
internal sealed class Violations(ServerSettings settings)
{
    /// <summary>Most gRPC clients drop trailers over 8 KB, and these travel in base 64 beside the message.</summary>
    private const int MaxDetailBytes = 3500;

    private BadRequest? details;
    private int detailBytes;

    public int Count { get; private set; }

    private bool IsFull => detailBytes > MaxDetailBytes;

    public void Add(in Place place, string field, string description)
    {
        Count++;
        if (IsFull)
        {
            return;
        }

        var owner = place.OwnerId.Length > 0 ? $" ({place.Owner} {Echo.Text(place.OwnerId)})" : "";
        var violation = new BadRequest.Types.FieldViolation
        {
            Field = place.PathOf(field),
            Description = description + owner,
        };
        detailBytes += violation.CalculateSize();
        if (!IsFull)
        {
            (details ??= new()).FieldViolations.Add(violation);
        }
    }

    /// <summary>Returns the value, allowed or not: nothing is solved once there is a violation.</summary>
    public double Check(in Place place, string field, double value, Allowed allowed)
    {
        if (!allowed.Contains(value))
        {
            Add(place, field, IsFull ? "" : $"must be {allowed}, but is {Echo.Number(value)}");
        }

        return value;
    }

    /// <summary>False where <paramref name="count"/> is past a limit that the server is set to.</summary>
    public bool CheckLimit(in Place place, string field, double count, string unit, double limit, string setting)
    {
        if (count > limit)
        {
            Add(place, field, $"has {Echo.Number(count)} {unit}; at most {Echo.Number(limit)} are allowed by " +
                ServerSettings.Cite(setting));
        }

        return count <= limit;
    }

    public void CheckLength(in Place place, string field, string text) =>
        CheckLimit(place, field, text.Length, "characters", settings.MaxIdLength, nameof(settings.MaxIdLength));

    /// <summary>Checks the id of the item at <paramref name="place"/>, and notes its position.</summary>
    public void CheckId(in Place place, string id, Dictionary<string, int> positions)
    {
        CheckLength(place, "id", id);
        if (id.Length == 0)
        {
            Add(place, "id", "must not be empty");
        }
        else if (!positions.TryAdd(id, place.Index.GetValueOrDefault()))
        {
            Add(place, "id", IsFull ? "" : $"must be unique, but is also the id of {place.Path}[{positions[id]}]");
        }
    }

    /// <summary>Reports a number that the contract's enum does not have, or not for this use.</summary>
    public T UnknownValue<T>(in Place place, string field, int value, string allowed)
        where T : struct
    {
        Add(place, field, $"must be {allowed}, but is {Echo.Number(value)}");
        return default;
    }

    /// <exception cref="RpcException">INVALID_ARGUMENT, with a google.rpc.BadRequest.</exception>
    public void ThrowIfAny()
    {
        if (details is null)
        {
            return;
        }

        var (first, listed) = (details.FieldViolations[0], details.FieldViolations.Count);
        var opening = Count == 1 ? ""
            : Count == listed ? $"The request has {Count} violations. "
            : $"The request has {Count} violations, of which the first {listed} are listed. ";
        throw new Google.Rpc.Status
        {
            Code = (int)Code.InvalidArgument,
            Message = $"{opening}{first.Field}: {first.Description}",
            Details = { Any.Pack(details) },
        }.ToRpcException();
    }
}
