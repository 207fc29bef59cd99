namespace Assortment.Server.Requests;

/// <summary>A message within a request. Its path is only put together when there is a violation to report.</summary>
/// <param name="Path">Of the message, or of the repeated field that holds it; empty for the request itself.</param>
/// <param name="Index">Its position in that repeated field.</param>
/// <param name="Owner">What a person would call the thing that it belongs to, such as "SKU".</param>
/// <param name="OwnerId">That thing's id.</param>
internal readonly record struct Place(string Path, int? Index = null, string Owner = "", string OwnerId = "")
{
    public static Place Request => new("");

    public string PathOf(string field)
    {
        var message = Index is { } index ? $"{Path}[{index}]" : Path;
        return message.Length == 0 || field.Length == 0 ? message + field : $"{message}.{field}";
    }

    public Place Child(string field, int? index = null) => this with { Path = PathOf(field), Index = index };
}
