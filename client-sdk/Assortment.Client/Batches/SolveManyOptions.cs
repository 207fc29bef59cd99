using Assortment.V1;

namespace Assortment.Client;

/// <summary>How to work through many stores.</summary>
public sealed class SolveManyOptions
{
    /// <summary>The method, the gap, and the time limit of each store; null for the defaults.</summary>
    public SolveOptions? Solve { get; init; }

    /// <summary>
    /// How many stores are with the servers at once; at least 1, and 8 by default. About twice their cores keeps them
    /// busy. More only wait in their queues, and that time counts towards the time limit.
    /// </summary>
    public int MaxConcurrency
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1, nameof(MaxConcurrency));
            field = value;
        }
    } = 8;

    /// <summary>
    /// Gives the listener for a store's progress, or null for none. It is called as each store is sent, from any
    /// thread. Progress starts over if the store must be sent again.
    /// </summary>
    public Func<Store, IProgress<CategoryProgress>?>? Progress { get; init; }
}
