namespace Assortment.V1;

public sealed partial class SolveChainRequest
{
    /// <summary>Asks for one range in each category of the given stores.</summary>
    public SolveChainRequest(IEnumerable<Store> stores)
        : this() => Stores.AddRange(stores);
}
