using System.Globalization;
using Assortment.Files.Values;

namespace Assortment.Files.Periods;

/// <summary>The months asked for, as month numbers, both included. Null is an open end.</summary>
internal sealed record Window(int? From, int? To)
{
    /// <summary>True where the user named the same months a year later.</summary>
    public bool IsForPlan { get; private init; }

    /// <summary>Null where none is asked for.</summary>
    public static Window? Of(ImportOptions options)
    {
        if (options.Periods is { } periods && periods is not (>= 1e-3 and <= 1e6))
        {
            throw new BadFileException(
                FormattableString.Invariant($"--periods is a number of months from 0.001 to 1000000, not {periods}."));
        }

        bool[] given =
            [options.Periods is not null, options.PlanFor is not null, (options.From ?? options.To) is not null];
        if (given.Count(isGiven => isGiven) > 1)
        {
            throw new BadFileException("Give only one of --periods, --plan-for, and --from with --to.");
        }

        var window = options.PlanFor?.Split("..", 2) is { } plan
            ? new Window(Month(plan[0], "--plan-for") - 12, Month(plan[^1], "--plan-for") - 12) { IsForPlan = true }
            : new Window(Month(options.From, "--from"), Month(options.To, "--to"));
        if (window.From > window.To)
        {
            var asked = options.PlanFor is null
                ? $"--from {options.From} --to {options.To}"
                : $"--plan-for {options.PlanFor}";
            throw new BadFileException($"{asked} ends before it begins.");
        }

        return (window.From ?? window.To) is null ? null : window;
    }

    public bool Contains(int month) => !(month < From) && !(month > To);

    public override string ToString() =>
        $"{(From is { } from ? SaleDate.OfMonthNumber(from) : "the start")} to "
            + $"{(To is { } to ? SaleDate.OfMonthNumber(to) : "the end")}";

    private static int? Month(string? text, string flag)
    {
        if (text is null)
        {
            return null;
        }

        return DateOnly.TryParseExact(
            text.Trim(), "yyyy-M", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year >= 1900
            ? new SaleDate(date.Year, date.Month).MonthNumber
            : throw new BadFileException($"{flag} takes months as YYYY-MM, "
                + $"such as {(flag == "--plan-for" ? "2026-05..2026-10" : "2026-05")}, not {Words.Quote(text)}.");
    }
}
