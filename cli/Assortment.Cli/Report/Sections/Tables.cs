using Assortment.V1;

namespace Assortment.Cli.Report.Sections;

/// <summary>Tables that sort and filter. Their rows leave out the end tags that HTML does not need.</summary>
internal static class Tables
{
    /// <summary>For a name and figures.</summary>
    public static Html OfFigures(string subject, IEnumerable<string> headers, IEnumerable<Html> rows) => $"""
        <div class="scroll"><table class="sorts"><thead><tr><th class="words">{subject}{Headers(headers)}
        <tbody>{rows}</table></div>
        """;

    /// <summary>For SKUs. Each row has a <see cref="Product"/>, a category, a reason, and then figures.</summary>
    public static Html OfSkus(string kind, IEnumerable<string> figures, IEnumerable<Html> rows) => $"""
        <div class="scroll"><table class="listing sorts {kind}"><thead><tr><th>SKU<th>Category<th>Why{Headers(figures)}
        <tbody>{rows}</table></div>
        """;

    /// <summary>A SKU's name, above its id and its brand.</summary>
    public static Html Product(Sku sku, bool withBrand)
    {
        string[] parts = [.. new[] { sku.Name, sku.Id, withBrand ? sku.Brand : "" }.Where(part => part != "")];
        return $"{parts[0]}{Below(string.Join(" · ", parts[1..]))}";
    }

    public static Html? Below(string text) => Html.When(text != "", $" <small>{text}</small>");

    /// <summary>What is folded away until the reader asks for it.</summary>
    public static Html Folded(string title, Html content) =>
        $"""<details class="more"><summary>{title}</summary>{content}</details>""";

    private static IEnumerable<Html> Headers(IEnumerable<string> headers) =>
        headers.Select(Html (header) => $"<th>{header}");
}
