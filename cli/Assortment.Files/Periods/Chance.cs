namespace Assortment.Files.Periods;

/// <summary>
/// How likely it is that a SKU which was on sale all along sold nothing at one end of its store's time. Its own number
/// of sales gives one answer and the other SKUs' empty months another, and the smaller counts.
/// </summary>
internal sealed class Chance
{
    // SKUs are counted by their share of empty months, in this many steps, and by the doublings of their volume.
    private const int Steps = 20;
    private const int Volumes = 16;

    private readonly Timeline timeline;
    private readonly Dictionary<string, (DateOnly First, DateOnly Last)> stores = [];
    private readonly int[,] peers = new int[Volumes, Steps];

    public Chance(Timeline timeline, Dictionary<(string Store, string Key), History> histories)
    {
        this.timeline = timeline;
        foreach (var store in histories.GroupBy(pair => pair.Key.Store, pair => pair.Value))
        {
            stores[store.Key] = (store.Min(history => history.First), store.Max(history => history.Last));
        }

        foreach (var ((store, _), history) in histories)
        {
            if (StepOf(store, history) is { } step)
            {
                peers[VolumeOf(history), step]++;
            }
        }
    }

    /// <summary>1 for a wait of under two weeks, which a holiday can explain.</summary>
    public double OfLateStart(string store, History history) =>
        OfSilence(store, history, history.First, stores[store].Last, leastDays: 14);

    /// <summary>1 for a silence of under a month, or in monthly figures under two.</summary>
    public double OfEarlyEnd(string store, History history) =>
        OfSilence(store, history, stores[store].First, history.Last, leastDays: timeline.IsMonthly ? 58 : 28);

    private static int Days(DateOnly first, DateOnly last) => last.DayNumber - first.DayNumber + 1;

    private static int VolumeOf(History history) =>
        Math.Clamp((int)Math.Log2(history.Units / history.SellingMonths), 0, Volumes - 1);

    private int Months(DateOnly first, DateOnly last) => timeline.MonthIndex(last) - timeline.MonthIndex(first) + 1;

    /// <summary>The chance that all of the SKU's sales fall between these two days.</summary>
    private double OfSilence(string store, History history, DateOnly from, DateOnly to, int leastDays)
    {
        var (opened, closed) = stores[store];
        if (Days(opened, closed) - Days(from, to) < leastDays)
        {
            return 1;
        }

        var (active, all, selling) = (Months(from, to), Months(opened, closed), history.SellingMonths);

        // A single sale has to fall on some day, however near the end.
        var byOwnSales = history.First == history.Last ? 1
            : timeline.IsMonthly
                ? Enumerable.Range(0, selling).Aggregate(1.0, (chance, i) => chance * (active - i) / (all - i))
            : Math.Pow((double)Days(from, to) / Days(opened, closed), history.Sales);
        if (!timeline.IsMonthly && selling < 2)
        {
            return byOwnSales;
        }

        // However regular the others are, a few units cannot have been more than a few sales.
        var byUnits = Math.Pow((double)active / all, history.Units);
        return Math.Min(byOwnSales, Math.Max(byUnits, ByPeers(store, history, active, all - active)));
    }

    /// <summary>
    /// A SKU with the share e of empty months is silent for n of them with the chance e^n. This is the mean of that
    /// over the other SKUs of like or greater volume, each weighted by how well its e fits this SKU's active months.
    /// </summary>
    private double ByPeers(string store, History history, int active, int silent)
    {
        var counts = new int[Steps];
        var ownStep = StepOf(store, history);
        var (sold, empty) = (history.SellingMonths - 1, active - history.SellingMonths);
        for (var volume = Volumes - 1; volume >= 0 && (volume >= VolumeOf(history) - 1 || counts.Sum() == 0); volume--)
        {
            for (var step = 0; step < Steps; step++)
            {
                counts[step] += peers[volume, step] - (volume == VolumeOf(history) && step == ownStep ? 1 : 0);
            }
        }

        var weighted = counts.Select((count, step) => (Count: count, Share: (step + 0.5) / Steps))
            .Select(peer => (peer.Share, Weight: peer.Count * Fit(peer.Share)))
            .ToList();
        var whole = weighted.Sum(peer => peer.Weight);
        return whole > 0 ? weighted.Sum(peer => peer.Weight * Math.Pow(peer.Share, silent)) / whole : 1;

        double Fit(double share) => Math.Pow(1 - share, sold) * Math.Pow(share, empty);
    }

    /// <summary>By the months after its first sale: up to its last, or to the end if it has no other.</summary>
    private int? StepOf(string store, History history)
    {
        var later = Months(history.First, history.SellingMonths > 1 ? history.Last : stores[store].Last) - 1;
        return later == 0 ? null : Math.Min(Steps - 1, Steps * (later - history.SellingMonths + 1) / later);
    }
}
