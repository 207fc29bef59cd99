using System.Text.RegularExpressions;
using Assortment.Files.Values;

namespace Assortment.Files.Products;

/// <summary>
/// Knows the lines of a till that are no goods. The whole name must say so: a Postage Stamp Album is a product. A name
/// that goods may have too counts only where the line has no cost like theirs.
/// </summary>
internal static partial class NonProducts
{
    private static readonly HashSet<string> Certain = Words.Set("""
        Postage, Shipping, Delivery, Freight, Handling, Gratuity, Gratuities, Service Charge, Surcharge, Fee, Fees,
        Gift Card, Gift Cards, Gift Voucher, Gift Vouchers, Gift Certificate, eGift Card, Store Credit, Custom Amount,
        Custom Sale, Custom Item, Open Item, Open Price, Manual Entry, Manual Sale, Manual Item, Misc Sale, Rounding,
        Misc Item, Open Food, Open Drink, Individueller Betrag, Montant Personnalisé, Importe Personalizado,
        Versand, Versandkosten, Lieferkosten, Liefergebühr, Trinkgeld, Gutschein, Geschenkgutschein, Geschenkkarte,
        Gebühr, Gebühren, Frais de Port, Frais de Livraison, Frais de Service, Livraison, Pourboire, Carte Cadeau,
        Bon Cadeau, Chèque Cadeau, Envío, Gastos de Envío, Portes, Propina, Tarjeta Regalo, Tarjeta de Regalo, Frete,
        Gorjeta, Taxa de Entrega, Taxa de Serviço, Vale Presente, Spedizione, Spese di Spedizione, Mancia, Buono Regalo,
        Carta Regalo, Verzendkosten, Fooi, Cadeaubon, Cadeaukaart, Kargo, Kargo Ücreti, Kargo Bedeli, Bahşiş,
        Hediye Kartı, Hediye Çeki, Servis Ücreti, Wysyłka, Napiwek, Доставка, Чаевые, Подарочная карта,
        Подарочный сертификат, 运费, 配送费, 礼品卡, 服务费, 送料, 手数料, ギフトカード, 배송비
        """);

    private static readonly HashSet<string> Likely = Words.Set("""
        Manual, Tip, Tips, Post, Porto, Carriage, Voucher, Misc, Miscellaneous, Discount, Donation, Deposit,
        Adjustment, Commission, Pfand, Divers, Varios
        """);

    private static readonly HashSet<string> Qualifiers = Words.Set("""
        and, und, et, y, charge, charges, cost, costs, packing, packaging, standard, express, economy, priority,
        tracked, local, domestic, international, home, next, same, day, flat, rate, free, digital, online, e, staff,
        dhl, dpd, gls, ups, usps, fedex
        """);

    private static readonly string[] Endings =
    [
        "fee", "fees", "charges", "surcharge", "postage", "gratuity", "gift card", "gift voucher", "gift certificate",
    ];

    // Delivery is not among them: it may as well be the category of the meals that are delivered.
    private static readonly HashSet<string> Categories =
        Words.Set("Shipping, Postage, Fees, Service Charges, Gratuity, Gift Card, Gift Cards, Gift Vouchers");

    /// <param name="product">With its name from the catalog, if the export has none.</param>
    /// <param name="category">Empty where it is not known.</param>
    /// <param name="costShare">Of the price; null where it is not known.</param>
    public static bool Include(Product product, string category, double? costShare)
    {
        if (IsCertain(product.Name))
        {
            return true;
        }

        // Goods cost something, and are not just passed on at their price.
        if (costShare is > 0.05 and (< 0.95 or > 1.05))
        {
            return false;
        }

        var name = Detail().Replace(product.Name != "" ? product.Name : product.Key, "");
        var isLikely = Likely.Contains(string.Concat(Core(name))) || (costShare is not null && EndsIn(name, "charge"));
        return IsCertain(product.Key) || IsCertain(name) || EndsIn(name, Endings)
            || (isLikely && !name.Any(char.IsDigit))
            || Categories.Contains(Words.Fold(category)) || (costShare is not null && IsCertain(category));
    }

    private static bool IsCertain(string text) => text.Length < 60 && Core(text) is [_, ..] words
        && (Certain.Contains(Words.Fold(string.Concat(WordsOf(text)))) || Certain.Contains(string.Concat(words))
            || words.TrueForAll(Certain.Contains));

    // Accents count here: La Fée is an absinthe.
    private static bool EndsIn(string name, params string[] endings) => WordsOf(name) is { Count: <= 4 } words
        && $" {string.Join(' ', words)}" is var text
        && Array.Exists(endings, ending => text.EndsWith($" {ending}", StringComparison.OrdinalIgnoreCase));

    private static List<string> Core(string text) =>
        [.. WordsOf(text).Select(Words.Fold).Where(word => !Qualifiers.Contains(word))];

    private static List<string> WordsOf(string text) =>
        [.. Word().Matches(text).Select(word => word.Value).Where(word => !NumberText.IsCurrency(word))];

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(\(|:| - ).*")]
    private static partial Regex Detail();
}
