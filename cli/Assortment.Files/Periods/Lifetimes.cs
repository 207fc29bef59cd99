using Assortment.Files.Values;

namespace Assortment.Files.Periods;

/// <summary>Tells the SKUs that are new, and those that have stopped, from those that are only slow.</summary>
internal sealed class Lifetimes(string export, ImportOptions options, Notes notes)
{
    // Calling a SKU new raises its units, so it takes more proof than naming one that has stopped.
    private const double NewBelowChance = 0.02;
    private const double StoppedBelowChance = 0.1;

    // A day or two on sale would make any first order look like a rush.
    private const double LeastMonthsOnSale = 7 / Timeline.DaysPerMonth;

    private readonly Dictionary<(string Store, string Key), History> histories = [];
    private double months;
    private Timeline? timeline;
    private Chance? chance;

    /// <summary>Takes note of a sale in the period or before it.</summary>
    public void Add(string store, string key, SaleDate date, double units)
    {
        if (units > 0)
        {
            if (!histories.TryGetValue((store, key), out var history))
            {
                histories[(store, key)] = history = new History();
            }

            history.Add(date, units);
        }
    }

    /// <summary>To be called after the last sale, and before <see cref="Judge"/>.</summary>
    public void Close(SalesPeriod period, bool hasLaunchDates)
    {
        (months, timeline) = period.Close();
        chance = timeline is null ? null : new Chance(timeline, histories);
        if (timeline is null && hasLaunchDates && (!options.PlainMean || options.ProtectNew is not null))
        {
            notes.Assume($"{export} has launch dates but no dates of sale, so a new SKU's units are not scaled"
                + (options.ProtectNew is null ? "." : ", and --protect-new counts back from today."));
        }
        else if (timeline is null && options.ProtectNew is not null)
        {
            throw new BadFileException($"{export}: --protect-new cannot tell which SKUs are new. It needs the dates of "
                + "the sales, or a column of launch dates in the file or its catalog.");
        }
    }

    /// <summary>The months by which a SKU's units are divided, and whether it is too new to be delisted.</summary>
    /// <param name="store">Empty where the file names none.</param>
    /// <param name="key">As in <see cref="Add"/>.</param>
    /// <param name="launch">Where a column tells it.</param>
    /// <param name="title">What notes call the SKU.</param>
    public (double Months, bool IsProtected) Judge(string store, string key, SaleDate? launch, Func<string> title)
    {
        var history = histories.GetValueOrDefault((store, key));
        if (history is not null && chance?.OfEarlyEnd(store, history) < StoppedBelowChance)
        {
            Warn("SKUs that seem to have stopped selling keep their mean over the whole period",
                $"{Title()}, last sold {Show(history.Last)}");
        }

        if (StartOf(store, history, launch) is not { } start)
        {
            return (months, false);
        }

        var isProtected =
            Timeline.MonthsBetween(start, timeline?.End ?? DateOnly.FromDateTime(DateTime.Today)) <= options.ProtectNew;
        if (isProtected)
        {
            notes.Tally(NoteKind.Assumption, $"{export}: --protect-new keeps SKUs", Title());
        }

        if (timeline is null || options.PlainMean || start <= timeline.Start)
        {
            return (months, isProtected);
        }

        Warn("the units of new SKUs are the mean over their time on sale; --plain-mean takes the whole period",
            $"{Title()}, since {(launch is null ? Show(start) : SaleDate.Of(start))}");
        return (Math.Min(months, Math.Max(LeastMonthsOnSale, timeline.MonthsFrom(start))), isProtected);

        string Title() => title() + (store == "" ? "" : $" in {Words.Quote(store)}");
    }

    /// <summary>The day on which a SKU came on sale; null if it may have been there all along.</summary>
    private DateOnly? StartOf(string store, History? history, SaleDate? launch)
    {
        if (history is null || chance is null)
        {
            return launch?.FirstDay;
        }

        var first = timeline!.IsMonthly ? history.First.AddDays(1 - history.First.Day) : history.First;
        if (launch?.FirstDay is { } day)
        {
            var soldEarlier = timeline.IsMonthly ? first.AddMonths(1) <= day : first < day;
            return soldEarlier ? first : day;
        }

        return chance.OfLateStart(store, history) < NewBelowChance ? first : null;
    }

    private SaleDate Show(DateOnly day) => new(day.Year, day.Month, timeline!.IsMonthly ? 0 : day.Day);

    private void Warn(string what, string example) => notes.Tally(NoteKind.Warning, $"{export}: {what}", example);
}
