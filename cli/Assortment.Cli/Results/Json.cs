using Assortment.V1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Assortment.Cli.Results;

/// <summary>Protobuf JSON on one line. Zeros and <c>false</c> are written out, so that a script finds them.</summary>
internal static class Json
{
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    public static string Of(IMessage message) => Formatter.Format(message);

    /// <summary>Adds a last field to an object. The value is JSON already.</summary>
    public static string With(string json, string name, string value) =>
        $"{json[..^1].TrimEnd()}, \"{name}\": {value} }}";

    /// <summary>For messages that do not name their store: an object of <c>storeId</c> and the messages.</summary>
    public static string InStore(Store store, params IEnumerable<(string Name, IMessage Message)> parts) =>
        $"{{ \"storeId\": {Of(Value.ForString(store.Id))}"
        + string.Concat(parts.Select(part => $", \"{part.Name}\": {Of(part.Message)}"))
        + " }";
}
