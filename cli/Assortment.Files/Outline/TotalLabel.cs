using Assortment.Files.Values;

namespace Assortment.Files.Outline;

/// <summary>
/// Text that could label a total: "Total", "Total for Premium", "Premium total", but also "Total care".
/// </summary>
internal static class TotalLabel
{
    private static readonly HashSet<string> TotalWords = Words.Set("""
        Total, Totals, Subtotal, Subtotals, Grand Total, Overall Total, Report Total, Sum, Toplam, Toplamı, Ara Toplam,
        Genel Toplam, Summe, Gesamt, Gesamtsumme, Zwischensumme, Ergebnis, Gesamtergebnis, Sous-total, Total général,
        Total General, Total Geral, Totale, Totaal, Razem, Suma, Итого, Итог, Всего, Общий итог, 合计, 总计, 小计, 合計, 小計, 합계
        """);

    private static readonly HashSet<string> MeanWords =
        Words.Set("Average, Averages, Avg, Ortalama, Durchschnitt, Mittelwert, Moyenne, Promedio, Среднее, 平均");

    public static bool IsMean(string text) => text.Length < 16 && MeanWords.Contains(Words.Fold(text));

    /// <summary>The folded rest of the text beside its word for total; null if it has none at either end.</summary>
    public static string? Subject(string text)
    {
        var words = text.Split([' ', ':'], StringSplitOptions.RemoveEmptyEntries).Select(Words.Fold).Where(w => w != "")
            .ToArray();
        for (var count = Math.Min(2, words.Length); count > 0; count--)
        {
            if (TotalWords.Contains(string.Concat(words[..count])))
            {
                return string.Concat(words[count..] is ["for" or "по", .. var subject] ? subject : words[count..]);
            }

            if (TotalWords.Contains(string.Concat(words[^count..])))
            {
                return string.Concat(words[..^count]);
            }
        }

        return null;
    }
}
