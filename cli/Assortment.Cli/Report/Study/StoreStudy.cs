using Assortment.Cli.Lists;
using Assortment.V1;

namespace Assortment.Cli.Report.Study;

/// <summary>All that the report knows about one store.</summary>
/// <param name="Store">As it was sent.</param>
/// <param name="Solution">The recommended lists.</param>
/// <param name="Categories">Ordered as in the store.</param>
/// <param name="Sensitivity">Null where there is no list, or time ran out in the solve, or no charts are drawn.</param>
internal sealed record StoreStudy(
    Store Store, SolveResponse Solution, IReadOnlyList<CategoryStudy> Categories, Sensitivity? Sensitivity)
{
    /// <summary>The totals of the categories that have a list; null if none has.</summary>
    public Metrics? Metrics => Categories.Any(category => category.Result.HasList) ? Solution.Summary.Metrics : null;

    public double? Gain => Metrics?.Gain;

    /// <summary>Whether time ran out in an analysis, although the list that it starts from is proven.</summary>
    public bool HasOpenAnalysis =>
        Sensitivity is { IsProven: false }
        || Categories.Any(category => !category.IsFrontierProven || category.Reversals.Any(each => each.IsOpen));
}

/// <remarks><c>Reversals</c> (one for each SKU) and <c>Frontier</c> are empty unless the list is proven.</remarks>
internal sealed record CategoryStudy(
    CategoryList List, CategoryResult Result, IReadOnlyList<Reversal> Reversals, IReadOnlyList<FrontierPoint> Frontier)
{
    /// <summary>Of fewer SKUs, a chart shows nothing that the list does not.</summary>
    public const int FewestCharted = 8;

    public Category Category => List.Category;

    public string Id => Category.Id;

    public double? Gain => Result.Metrics?.Gain;

    public bool IsFrontierProven => Frontier.All(point => point.Status == SolveStatus.Optimal);

    /// <summary>Empty without a list.</summary>
    public IEnumerable<Listed> Skus =>
        List.Decisions.Select((decision, index) => new Listed(Id, decision, Reversals.ElementAtOrDefault(index)));
}

/// <summary>One product in one store.</summary>
internal sealed record Listed(string CategoryId, Decision Decision, Reversal? Reversal)
{
    public Sku Sku => Decision.Sku;

    public string Text =>
        $"{$"{Sku.Id} {Sku.Name}".Trim()}: {Print.Amount(Sku.Units)} units, margin {Print.Amount(Sku.UnitMargin)}"
        + (Reversal is null ? "" : $"; cost of {(Decision.Keep ? "delisting" : "keeping")}: {Reversal.Text}");
}

internal sealed record FrontierPoint(int KeptCount, double Profit, SolveStatus Status);
