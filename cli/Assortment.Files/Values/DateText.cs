using System.Globalization;
using System.Text.RegularExpressions;

namespace Assortment.Files.Values;

/// <summary>A date as people write it, read day first and month first. Null marks an impossible reading.</summary>
/// <param name="DayFirst">The date if the day comes before the month.</param>
/// <param name="MonthFirst">The date if the month comes before the day.</param>
/// <param name="OtherWords">What else the text says, such as the Qty of "Qty Jan 2026".</param>
internal readonly partial record struct DateText(SaleDate? DayFirst, SaleDate? MonthFirst, string OtherWords)
{
    private static readonly HashSet<string>[] MonthNames =
    [
        Words.Set("January, Ocak, Januar, Jänner, janvier, enero, janeiro, gennaio, januari, январь, января, styczeń"),
        Words.Set("February, Şubat, Februar, février, febrero, fevereiro, febbraio, februari, февраль, февраля, luty"),
        Words.Set("March, Mart, März, Mrz, mars, marzo, março, maart, mrt, март, марта, marzec"),
        Words.Set("April, Nisan, avril, abril, aprile, апрель, апреля, kwiecień"),
        Words.Set("May, Mayıs, Mai, mayo, maio, maggio, mei, май, мая, maj"),
        Words.Set("June, Haziran, Juni, juin, junio, junho, giugno, июнь, июня, czerwiec"),
        Words.Set("July, Temmuz, Juli, juillet, julio, julho, luglio, июль, июля, lipiec"),
        Words.Set("August, Ağustos, août, agosto, augustus, август, августа, sierpień"),
        Words.Set("September, Eylül, septembre, septiembre, setembro, settembre, сентябрь, сентября, wrzesień"),
        Words.Set("October, Ekim, Oktober, octobre, octubre, outubro, ottobre, октябрь, октября, październik"),
        Words.Set("November, Kasım, novembre, noviembre, novembro, ноябрь, ноября, listopad"),
        Words.Set("December, Aralık, Dezember, décembre, diciembre, dezembro, dicembre, декабрь, декабря, grudzień"),
    ];

    private static readonly HashSet<string> Fillers = Words.Set("""
        st, nd, rd, th, of, de, M, г, года, 年, 月, 日, 년, 월, 일, Mon, Tue, Wed, Thu, Fri, Sat, Sun,
        Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday
        """);

    public DateOrder? ProvenOrder => MonthFirst is null ? DateOrder.Dmy : DayFirst is null ? DateOrder.Mdy : null;

    /// <summary>Null where the text holds no date. A time of day is passed over, and so is its zone.</summary>
    public static DateText? Parse(string text, bool isYearFirst = false)
    {
        List<string> numbers = [];
        List<string> others = [];
        int? named = null;
        foreach (Match token in Token().Matches(TimeOfDay().Replace(text, "")))
        {
            if (char.IsAsciiDigit(token.Value[0]))
            {
                numbers.Add(token.Value);
            }
            else if (named is null && MonthOf(Words.Fold(token.Value)) is { } month)
            {
                named = month;
            }
            else if (!Fillers.Contains(Words.Fold(token.Value)))
            {
                others.Add(token.Value);
            }
        }

        var n = numbers.ConvertAll(digits => int.Parse(digits, CultureInfo.InvariantCulture));
        var lengths = numbers.ConvertAll(digits => digits.Length);
        var rest = string.Join(' ', others);
        if (named is null && !isYearFirst && lengths is [<= 2, <= 2, 2 or 4])
        {
            var date = new DateText(SaleDate.Create(n[2], n[1], n[0]), SaleDate.Create(n[2], n[0], n[1]), rest);
            return (date.DayFirst ?? date.MonthFirst) is null ? null : date;
        }

        var only = (named, lengths) switch
        {
            ({ } month, []) => new SaleDate(0, month),
            ({ } month, [2 or 4]) => SaleDate.Create(n[0], month),
            ({ } month, [4, <= 2]) => SaleDate.Create(n[0], month, n[1]),
            ({ } month, [<= 2, 2 or 4]) => SaleDate.Create(n[1], month, n[0]),
            (null, [2 or 4, <= 2, <= 2]) => SaleDate.Create(n[0], n[1], n[2]),
            (null, [4, <= 2]) => SaleDate.Create(n[0], n[1]),
            (null, [<= 2, 4]) => SaleDate.Create(n[1], n[0]),
            (null, [6]) => SaleDate.Create(n[0] / 100, n[0] % 100),
            (null, [8]) => SaleDate.Create(n[0] / 10_000, n[0] / 100 % 100, n[0] % 100),
            _ => null,
        };
        return only is null ? null : new DateText(only, only, rest);
    }

    /// <summary>The one month whose name begins so, in any language.</summary>
    private static int? MonthOf(string word)
    {
        var months = Enumerable.Range(1, 12)
            .Where(month => MonthNames[month - 1].Any(name => name.StartsWith(word, StringComparison.Ordinal)));
        return word.Length >= 3 && months.ToList() is [var only] ? only : null;
    }

    [GeneratedRegex(@"[0-9]{1,9}|[\p{L}%]+")]
    private static partial Regex Token();

    [GeneratedRegex(@"(T| at | )[0-9]{1,2}:[0-9]{2}(:[0-9.]+)? ?([AaPp][Mm])? ?[A-Z]{0,4} ?([+-][0-9:]+)?")]
    public static partial Regex TimeOfDay();
}

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}
