using System.Diagnostics.CodeAnalysis;
using Assortment.V1;

namespace Assortment.Client;

/// <summary>How one of many stores fared: it has either a response or an error.</summary>
public sealed class StoreOutcome
{
    internal StoreOutcome(long index, Store store, SolveResponse? response, AssortmentException? error) =>
        (Index, Store, Response, Error) = (index, store, response, error);

    /// <summary>The store's place in the input, from 0.</summary>
    public long Index { get; }

    /// <summary>The store as it was given.</summary>
    public Store Store { get; }

    /// <summary>The server answered. Its answer may still be that a category is infeasible.</summary>
    [MemberNotNullWhen(true, nameof(Response))]
    [MemberNotNullWhen(false, nameof(Error))]
    public bool Succeeded => Error is null;

    /// <summary>The summary, and a result for each category; null after an error.</summary>
    public SolveResponse? Response { get; }

    /// <summary>Why this store has no response, such as an <see cref="InvalidRequestException"/>; else null.</summary>
    public AssortmentException? Error { get; }
}
