using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Cli.Report.Study;

namespace Assortment.Cli.Report.Sections;

/// <summary>A store's SKUs with their reasons: by category, the clearest cases first.</summary>
/// <remarks><c>isDetailed</c>: if not, a row names no brand and one substitute, to keep the page small.</remarks>
internal sealed class SkuTables(IReadOnlyList<CategoryStudy> categories, Money money, bool isCapped, bool isDetailed)
{
    private readonly ILookup<bool, Listed> byKeep = categories
        .SelectMany(category => category.Skus.OrderByDescending(sku => sku.Reversal?.Loss ?? double.PositiveInfinity))
        .ToLookup(sku => sku.Decision.Keep);

    private static Html Mark => $"<mark>{ReasonWords.Mark}</mark>";

    public Html Delisted()
    {
        if (!byKeep.Contains(false))
        {
            var hasList = categories.Any(each => each.Result.HasList);
            return $"<p>{(hasList ? "Nothing to delist." : "There is no list.")}</p>";
        }

        var isAnyMarked = byKeep[false].Any(sku => sku.Decision.RestsOnS);
        return $"""
            <p class="hint">A SKU goes if the margin that it would add, once shoppers switch, is less than its cost to
            keep. {Html.When(isAnyMarked, $"{Mark} means that {ReasonWords.MarkMeans}.")}
            The cost of reversing is the profit lost if that one SKU stays and the rest of its category is chosen anew.
            Near zero it is a close call, and these costs cannot be summed.
            {Html.When(isCapped, $"""
                Under the cap the other categories are held as they are, so the SKU may have to swap places with one of
                its own category. Taking a place from another category could cost less.
                """)}</p>
            {Table("delisted", "Units lost", "Would add", byKeep[false])}
            """;
    }

    public Html? Kept() => byKeep.Contains(true)
        ? Tables.Folded(
            $"Why the rest stay: {Figure.Count(byKeep[true].Count(), "SKU")}",
            Table("kept", "Units gained", "Adds", byKeep[true]))
        : null;

    private Html Table(string kind, string units, string adds, IEnumerable<Listed> skus) => Tables.OfSkus(
        kind,
        [$"Units {money.Period}", units, "Earns today", adds, "Cost to keep", "Cost of reversing"],
        skus.Select(Row));

    private Html Row(Listed listed)
    {
        var (sku, result, reason, _) = listed.Decision;
        double[] figures =
        [
            sku.Units, result.Keep ? result.ProjectedUnits - sku.Units : reason.LostUnits, listed.Decision.Earned,
            reason.IncrementalMargin, reason.KeepingCost,
        ];
        var cells = figures.Select(Html (figure) => $"<td>{Print.Amount(figure)}");
        Html words = $"<td>{Tables.Product(sku, isDetailed)}<td>{listed.CategoryId}<td>{Why(listed.Decision)}";
        return $"<tr>{words}{cells}<td>{listed.Reversal?.Text ?? "unknown"}";
    }

    private Html Why(Decision decision)
    {
        var moves = decision.Substitutes is not [var first, ..] ? ""
            : $"Moves to {(isDetailed ? ReasonWords.Substitutes(decision) : first.Name)}";
        var isAlsoBlocked = decision.IsBlocked && decision.Keep == decision.EarnsItsPlace;
        var blocked = Tables.Below(isAlsoBlocked ? ReasonWords.Blocked(decision) : "");
        return $"{ReasonWords.Label(decision)}{Html.When(decision.RestsOnS, $" {Mark}")}{Tables.Below(moves)}{blocked}";
    }
}
