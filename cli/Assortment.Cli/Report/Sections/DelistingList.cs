using Assortment.Cli.Display;
using Assortment.Cli.Report.Study;

namespace Assortment.Cli.Report.Sections;

/// <summary>The SKUs to delist by category, the clearest cases first.</summary>
internal static class DelistingList
{
    public static Html Render(IReadOnlyList<CategoryStudy> categories, bool isCapped)
    {
        var delisted = categories.SelectMany(Delisted).ToList();
        if (delisted is [])
        {
            var hasList = categories.Any(each => each.Result.HasList);
            return $"<p>{(hasList ? "Nothing to delist." : "There is no list.")}</p>";
        }

        var columns = new Columns(
            HasName: delisted.Any(each => each.Sku.Name != ""), HasBrand: delisted.Any(each => each.Sku.Brand != ""));
        return $"""
            <p class="hint">The last column is the profit per period that is lost if that one SKU stays after all, and
            the rest of its category is chosen anew. Near zero, it is a close call. Each amount is for one SKU alone,
            so they cannot be summed.
            {Html.When(isCapped, $"""
                Under the cap the other categories are held as they are, so the SKU may have to swap places with one of
                its own category. Taking a place from another category could cost less.
                """)}</p>
            <div class="scroll"><table class="delisted">
            <thead><tr><th class="words">SKU</th>{Html.When(columns.HasName, $"""<th class="words">Name</th>""")}
            {Html.When(columns.HasBrand, $"""<th class="words wide">Brand</th>""")}
            <th>Units per period</th><th>Margin per unit</th><th>Cost of reversing</th></tr></thead>
            {categories.Select(category => Group(category, columns))}
            </table></div>
            """;
    }

    private static IEnumerable<Decision> Delisted(CategoryStudy category) => category.Decisions
        .Where(decision => !decision.Keep)
        .OrderByDescending(decision => decision.Reversal?.Loss ?? double.PositiveInfinity);

    private static Html? Group(CategoryStudy category, Columns columns)
    {
        var rows = Delisted(category).Select(decision => Row(decision, columns)).ToList();
        return Html.When(rows.Count > 0, $"""
            <tbody><tr class="group"><th class="words" colspan="{columns.Count}"><bdi>{category.Id}</bdi>
            <span>{Figure.Count(rows.Count, "SKU")}</span>{Remark.Tag(Remark.Of(category.Result))}</tr>{rows}</tbody>
            """);
    }

    private static Html Row(Decision decision, Columns columns)
    {
        var sku = decision.Sku;
        return $"""
            <tr><td class="words">{sku.Id}{Html.When(columns.HasName, $"""<td class="words">{sku.Name}""")}
            {Html.When(columns.HasBrand, $"""<td class="words wide">{sku.Brand}""")}<td>{Print.Amount(sku.Units)}
            <td>{Print.Amount(sku.UnitMargin)}<td class="key">{decision.Reversal?.Text ?? "unknown"}</tr>
            """;
    }

    private sealed record Columns(bool HasName, bool HasBrand)
    {
        public int Count => 4 + (HasName ? 1 : 0) + (HasBrand ? 1 : 0);
    }
}
