using Assortment.Client.Transport;
using Assortment.V1;

namespace Assortment.Client;

public sealed partial class AssortmentClient
{
    /// <summary>
    /// Values your own lists, and says which requirements they break. The call is sent again if its replica dies or is
    /// full.
    /// </summary>
    /// <param name="store">The categories, their SKUs and the parameters.</param>
    /// <param name="delistings">The SKUs to take out; all others are kept.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public Task<EvaluateResponse> EvaluateAsync(
        Store store, IEnumerable<Delisting> delistings, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(delistings);
        return EvaluateAsync(new() { Store = store, Delistings = { delistings } }, cancellationToken);
    }

    /// <summary>Does the same, and with <see cref="EvaluateRequest.IncludeReasons"/> judges each SKU.</summary>
    /// <param name="request">The store, the SKUs to take out, and whether to give reasons.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public Task<EvaluateResponse> EvaluateAsync(EvaluateRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        var call = NewCall(cancellationToken);
        return Attempts.RepeatAsync(() => service.EvaluateAsync(request, call), call);
    }

    /// <summary>
    /// Yields, for each category, its best list, the cost of reversing each decision, and the range of each parameter
    /// in which the list stays best.
    /// </summary>
    /// <param name="store">A store without <see cref="Store.MaxSkus"/>.</param>
    /// <param name="options">The method, and a time limit for the whole call; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search on the server too.</param>
    public IAsyncEnumerable<ExplainResponse> ExplainAsync(
        Store store, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        var request = new ExplainRequest { Store = store, Options = options };
        return Responses.ReadAllAsync(call => service.Explain(request, call), NewCall, cancellationToken);
    }

    /// <summary>
    /// Yields the best lists at each point of a grid of parameter values, in order. A broken stream is resumed, so that
    /// each point comes exactly once; the call fails only when the server stays away for about 15 seconds.
    /// </summary>
    /// <param name="request">The store and the axes. Leave it unchanged until the sweep has ended.</param>
    /// <param name="cancellationToken">Stops the search on the server too.</param>
    public IAsyncEnumerable<SweepResponse> SweepAsync(
        SweepRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return ResumingSweep.ReadAllAsync(service, request, NewCall, cancellationToken);
    }

    /// <summary>Yields, for each category, the parts of a parameter's range that each have one best list.</summary>
    /// <param name="store">A store without <see cref="Store.MaxSkus"/>.</param>
    /// <param name="parameter">The parameter to vary.</param>
    /// <param name="range">Its lowest and highest value.</param>
    /// <param name="options">The method, and a time limit for each solve; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search on the server too.</param>
    public IAsyncEnumerable<FindBreakpointsResponse> FindBreakpointsAsync(
        Store store,
        Parameter parameter,
        Interval range,
        SolveOptions? options = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        ArgumentNullException.ThrowIfNull(range);
        var request =
            new FindBreakpointsRequest { Store = store, Parameter = parameter, Range = range, Options = options };
        return Responses.ReadAllAsync(call => service.FindBreakpoints(request, call), NewCall, cancellationToken);
    }

    /// <summary>Yields, for each category, the best list with each number of SKUs.</summary>
    /// <param name="store">A store without <see cref="Store.MaxSkus"/>.</param>
    /// <param name="options">The method, the gap, and a time limit for the whole call; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search on the server too.</param>
    public IAsyncEnumerable<TraceFrontierResponse> TraceFrontierAsync(
        Store store, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        var request = new TraceFrontierRequest { Store = store, Options = options };
        return Responses.ReadAllAsync(call => service.TraceFrontier(request, call), NewCall, cancellationToken);
    }

    /// <summary>Turns a survey of what shoppers do when their SKU is missing into the substitution ratio.</summary>
    /// <param name="survey">Five shares that add up to 1.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    /// <returns>A value for <see cref="Parameters.SubstitutionRatio"/>.</returns>
    public async Task<double> EstimateSubstitutionRatioAsync(
        EstimateSubstitutionRatioRequest survey, CancellationToken cancellationToken = default) =>
        (await EstimateFromSurveyAsync(survey, cancellationToken).ConfigureAwait(false)).SubstitutionRatio;

    /// <summary>Turns such a survey into both the substitution ratio and the loyalty to the brand.</summary>
    /// <param name="survey">Five shares that add up to 1.</param>
    /// <param name="cancellationToken">Cancels the call.</param>
    public Task<EstimateSubstitutionRatioResponse> EstimateFromSurveyAsync(
        EstimateSubstitutionRatioRequest survey, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(survey);
        var call = NewCall(cancellationToken);
        return service.EstimateSubstitutionRatioAsync(survey, call).ReadAsync(call);
    }
}
