namespace Assortment.Client;

/// <summary>One fault in a request.</summary>
/// <param name="Field">
/// Its path in the request, such as <c>store.categories[0].skus[3].units</c>; empty for the request as a whole.
/// </param>
/// <param name="Description">The value that was sent, and what is allowed.</param>
public sealed record FieldViolation(string Field, string Description)
{
    /// <summary>The field and the description, on one line.</summary>
    public override string ToString() => Field.Length > 0 ? $"{Field}: {Description}" : Description;
}
