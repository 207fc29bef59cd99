using Assortment.Cli.Display;
using Assortment.Cli.Report.Study;
using Assortment.Cli.Results;
using Assortment.V1;

namespace Assortment.Cli.Report.Sections;

/// <summary>Says in plain words what the figures assume.</summary>
internal static class Assumptions
{
    public static Html Render(IReadOnlyList<StoreStudy> stores, Money money)
    {
        var categories = stores.SelectMany(store => store.Categories).ToList();
        var used = categories.ConvertAll(category => category.Result.Parameters);
        var further = string.Join(' ', Further(stores, categories.ConvertAll(each => each.Category)));
        var costs = Span(used.Select(each => each.KeepingCost), cost => money.Mark(Print.Number(cost)));
        return $"""
            <section id="assumptions">
            <p>Gains are the model’s projection, not a measured result. They rest on these stated assumptions:</p>
            <ul>
            <li><b><var>s</var> = {Span(used.Select(each => each.SubstitutionRatio), Print.Percent)}</b>
            of a delisted SKU’s demand moves to the SKUs that stay</li>
            <li><b><var>c</var> = {costs}</b>
            is what it costs to keep one SKU on the shelf for a {(money.IsMonthly ? "month" : "period")}</li>
            <li><b><var>d</var> = {Span(used.Select(each => each.MinConservationRatio), Print.Percent)}</b>
            or more of each category’s units must come from SKUs that stay</li>
            {Loyalty(used)}
            </ul>
            {Html.When(further != "", $"<p>{further}</p>")}
            </section>
            """;
    }

    public static bool Differ(IEnumerable<StoreStudy> stores) =>
        stores.SelectMany(store => store.Categories).DistinctBy(each => each.Result.Parameters).Skip(1).Any();

    public static string Of(Parameters used) => $"s = {Print.Percent(used.SubstitutionRatio)}, "
        + $"c = {Print.Number(used.KeepingCost)}, d = {Print.Percent(used.MinConservationRatio)}"
        + (TableCells.Loyalty(used) is [_, ..] loyalty ? $", loyalty: {loyalty}" : "");

    private static Html? Loyalty(List<Parameters> used)
    {
        var shares = used.SelectMany(each => each.Loyalty).Where(share => share.Value > 0).Select(share => share.Key)
            .Distinct().Order(StringComparer.OrdinalIgnoreCase)
            .Select(key => $"{key} {Span(used.Select(each => each.Loyalty.GetValueOrDefault(key)), Print.Percent)}")
            .ToList();
        return Html.When(shares.Count > 0, $"""
            <li><b>Loyalty: {string.Join(", ", shares)}</b>
            of the shoppers who switch look only among SKUs that are the same in this</li>
            """);
    }

    private static string Span(IEnumerable<double> values, Func<double, string> print) =>
        values.Min() == values.Max() ? print(values.Min()) : $"{print(values.Min())} to {print(values.Max())}";

    private static IEnumerable<string> Further(IReadOnlyList<StoreStudy> stores, List<Category> categories)
    {
        var skus = categories.SelectMany(category => category.Skus).ToList();
        if (Differ(stores))
        {
            yield return "The values differ between categories; each store lists its own.";
        }

        if (skus.Count(sku => sku.HasKeepingCost) is > 0 and var costed)
        {
            yield return $"The file’s own keeping cost replaces c for {Figure.Count(costed, "SKU")}.";
        }

        if (skus.Count(sku => sku.Listing != Listing.Unspecified) is > 0 and var pinned)
        {
            yield return $"The decision on {Figure.Count(pinned, "SKU")} was fixed in advance.";
        }

        if (stores[0].Store.HasMaxSkus)
        {
            var caps = Span(stores.Select(store => (double)store.Store.MaxSkus), Print.Number);
            yield return $"The number of SKUs in a store is capped at {caps}.";
        }

        if (categories.SelectMany(category => category.Rules).Select(rule => rule.Id).ToList() is [_, ..] rules)
        {
            yield return $"Business rules apply: {Names.List(rules)}.";
        }
    }
}
