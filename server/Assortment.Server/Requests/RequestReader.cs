using Assortment.Solver.Stores;

namespace Assortment.Server.Requests;

/// <summary>
/// Reads one request into the solver's terms, or refuses it with all its violations. The solver trusts its input, and
/// a bad number can abort the process inside OR-Tools, so nothing reaches it by another way.
/// </summary>
internal sealed class RequestReader(ServerSettings settings)
{
    private readonly Violations violations = new(settings);

    public (StoreProblem Store, RequestedOptions Options) ReadSolve(V1.Store? store, V1.SolveOptions? options) =>
        Checked((ReadStore(store), ReadOptions(options)));

    private StoreProblem ReadStore(V1.Store? store) => new StoreReader(settings, violations).Read(store);

    private RequestedOptions ReadOptions(V1.SolveOptions? options) =>
        RequestedOptions.Read(options, settings, violations);

    private T Checked<T>(T input)
    {
        violations.ThrowIfAny();
        return input;
    }
}
