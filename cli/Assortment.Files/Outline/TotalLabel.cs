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
    public static string? Subject(string text) => Rest(text) is { } rest ? Words.Fold(rest) : null;

    /// <summary>The same, as it is written.</summary>
    public static string? Rest(string text)
    {
        var words = Array.FindAll(text.Split([' ', ':']), word => word.Any(char.IsLetterOrDigit) || word == "&");
        for (var count = Math.Min(2, words.Length); count > 0; count--)
        {
            if (IsTotal(words[..count]))
            {
                var rest = words[count..];
                return string.Join(' ', rest is [var link, ..] && Words.Fold(link) is "for" or "по" ? rest[1..] : rest);
            }

            if (IsTotal(words[^count..]))
            {
                return string.Join(' ', words[..^count]);
            }
        }

        return null;

        static bool IsTotal(string[] words) => TotalWords.Contains(Words.Fold(string.Concat(words)));
    }
}
