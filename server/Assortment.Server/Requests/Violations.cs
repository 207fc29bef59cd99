using Assortment.Server.Errors;
using Assortment.Solver.Model;
using Google.Protobuf.Collections;
using Google.Rpc;
using Grpc.Core;

namespace Assortment.Server.Requests;

/// <summary>Collects what is wrong with a request, so that the caller hears of it all at once.</summary>
internal sealed class Violations(ServerSettings settings)
{
    /// <summary>More would never fit the trailers.</summary>
    private const int MaxListed = 50;

    private readonly List<BadRequest.Types.FieldViolation> listed = [];
    private string? firstSetting;

    public int Count { get; private set; }

    private bool IsFull => listed.Count == MaxListed;

    public void Add(in Place place, string field, string description)
    {
        Count++;
        if (IsFull)
        {
            return;
        }

        var violation = new BadRequest.Types.FieldViolation { Field = place.PathOf(field), Description = description };
        if (place.OwnerId.Length > 0)
        {
            // The plain text is for a client that names the place in its own way.
            violation.LocalizedMessage = new() { Locale = "en", Message = description };
            violation.Description += $" ({place.Owner} {Echo.Text(place.OwnerId)})";
        }

        listed.Add(violation);
    }

    /// <summary>Returns the value, allowed or not: nothing is solved once there is a violation.</summary>
    public double Check(in Place place, string field, double value, Allowed allowed)
    {
        if (!allowed.Contains(value))
        {
            Add(place, field, IsFull ? "" : $"must be {allowed}, but is {Echo.Number(value)}");
        }
        else if (value != 0 && Math.Abs(value) < NumericLimits.MinMagnitude)
        {
            var least = Echo.Number(NumericLimits.MinMagnitude);
            Add(place, field, $"must be 0 or at least {least} in size, but is {Echo.Number(value)}");
        }

        return value;
    }

    /// <summary>False where <paramref name="count"/> is past a limit that the server is set to.</summary>
    public bool CheckLimit(in Place place, string field, double count, string unit, double limit, string setting)
    {
        if (count > limit)
        {
            firstSetting ??= setting;
            Add(place, field, $"has {Echo.Number(count)} {unit}; at most {Echo.Number(limit)} are allowed by " +
                ServerSettings.Cite(setting));
        }

        return count <= limit;
    }

    public void CheckLength(in Place place, string field, string text) =>
        CheckLimit(place, field, text.Length, "characters", settings.MaxIdLength, nameof(settings.MaxIdLength));

    /// <summary>Checks the attributes of a SKU or a selector. False where something is wrong with them.</summary>
    public bool CheckAttributes(in Place place, MapField<string, string> attributes)
    {
        const string Field = "attributes";
        var known = Count;
        var (limit, setting) = (settings.MaxAttributes, nameof(settings.MaxAttributes));
        if (attributes.Count > 0 && CheckLimit(place, Field, attributes.Count, Field, limit, setting))
        {
            foreach (var (name, value) in attributes)
            {
                CheckLength(place, Field, name);
                CheckLength(place, Field, value);
                if (name is "" or V1.Sku.BrandAttribute)
                {
                    var problem = name is "" ? "must have a name" : "must be given in the field brand instead";
                    Add(place, Field + Echo.Key(name), problem);
                }
            }
        }

        return Count == known;
    }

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

    /// <summary>Checks that the field <paramref name="low"/> is not above the field <paramref name="high"/>.</summary>
    public void CheckOrder(in Place place, (string Field, double? Value) low, (string Field, double? Value) high)
    {
        if ((low.Value, high.Value) is ({ } min, { } max) && min > max)
        {
            Add(place, low.Field, $"must not be above {high.Field}, {Echo.Number(max)}, but is {Echo.Number(min)}");
        }
    }

    /// <summary>
    /// The position of the <paramref name="kind"/> with that id; null, and reported, if there is none.
    /// </summary>
    public int? Find(in Place place, string field, string id, Dictionary<string, int> positions, string kind)
    {
        if (positions.TryGetValue(id, out var position))
        {
            return position;
        }

        Add(place, field, IsFull ? "" : $"must be the id of {kind}, but is {Echo.Text(id)}");
        return null;
    }

    public int? FindSku(in Place place, string field, string id, Dictionary<string, int> positions) =>
        Find(place, field, id, positions, "a SKU of the category");

    /// <summary>Reports a number that the contract's enum does not have, or not for this use.</summary>
    public T? UnknownValue<T>(in Place place, string field, int value, string allowed)
    {
        Add(place, field, $"must be {allowed}, but is {Echo.Number(value)}");
        return default;
    }

    /// <exception cref="RpcException">INVALID_ARGUMENT, with a google.rpc.BadRequest.</exception>
    public void ThrowIfAny()
    {
        for (var shown = listed.Count; shown > 0; shown--)
        {
            var refusal = RefusalWithFirst(shown);
            if (refusal.FitsTrailers || shown == 1)
            {
                throw refusal.ToException();
            }
        }
    }

    private Refusal RefusalWithFirst(int shown)
    {
        var opening = Count == 1 ? ""
            : Count == shown ? $"The request has {Count} violations. "
            : $"The request has {Count} violations, of which the first {shown} are listed. ";
        var first = (listed[0].Field.Length > 0 ? $"{listed[0].Field}: " : "") + listed[0].Description;
        return new(StatusCode.InvalidArgument, V1.ErrorReasons.InvalidRequest, opening + first)
        {
            Setting = firstSetting,
            Violations = (new() { FieldViolations = { listed.Take(shown) } }, Count),
        };
    }
}
