namespace Assortment.Client;

/// <summary>One fault in a request.</summary>
/// <param name="Field">
/// Its path in the request, such as <c>store.categories[0].skus[3].units</c>; empty for the request as a whole.
/// </param>
/// <param name="Description">The value that was sent, and what is allowed.</param>
public sealed record FieldViolation(string Field, string Description)
{
    /// <summary>The description without its closing mention of the SKU, rule or category.</summary>
    public string Problem { get => field ?? Description; init; }

    /// <summary>Compares the field and the description, of which <see cref="Problem"/> is a part.</summary>
    public bool Equals(FieldViolation? other) => (Field, Description) == (other?.Field, other?.Description);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Field, Description);

    /// <summary>The field and the description, on one line.</summary>
    public override string ToString() => Field.Length > 0 ? $"{Field}: {Description}" : Description;
}
