namespace Assortment.V1;

public sealed partial class Metrics
{
    /// <summary>Margins this close, as a share of their size, differ only by the rounding of doubles.</summary>
    private const double Noise = 1e-12;

    /// <summary>What the list earns beyond keeping every SKU. It is the sum of the next two.</summary>
    public double Gain => Objective - InitialObjective;

    /// <summary>The margin that the list wins; negative where it loses some.</summary>
    public double MarginChange => Margin - InitialMargin;

    /// <summary>The keeping cost that the list saves.</summary>
    public double KeepingCostSaved => InitialKeepingCost - KeepingCost;

    /// <summary>The metrics of several lists together, such as those of many stores.</summary>
    public static Metrics Sum(IEnumerable<Metrics> parts)
    {
        ArgumentNullException.ThrowIfNull(parts);
        var total = new Metrics();
        foreach (var part in parts)
        {
            total.InitialObjective += part.InitialObjective;
            total.Objective += part.Objective;
            total.SkuCount += part.SkuCount;
            total.KeptCount += part.KeptCount;
            total.SubstitutedUnits += part.SubstitutedUnits;
            total.LostUnits += part.LostUnits;
            total.InitialMargin += part.InitialMargin;
            total.Margin += part.Margin;
            total.InitialKeepingCost += part.InitialKeepingCost;
            total.KeepingCost += part.KeepingCost;
            total.InitialUnits += part.InitialUnits;
            total.KeptUnits += part.KeptUnits;
            total.MarginBeforeSubstitution += part.MarginBeforeSubstitution;
            total.MarginPerSubstitutionRatio += part.MarginPerSubstitutionRatio;
            total.DelistedAtCommonCost += part.DelistedAtCommonCost;
            total.FixedCostSaved += part.FixedCostSaved;
        }

        return total.Complete();
    }

    /// <summary>Sets the fields that do not add up, from those that do.</summary>
    internal Metrics Complete()
    {
        if (SkuCount != 0)
        {
            SkuRetainedRatio = (double)KeptCount / SkuCount;
        }

        if (InitialUnits != 0)
        {
            VolumeRetainedRatio = KeptUnits / InitialUnits;
        }

        if (InitialMargin != 0)
        {
            ValueRetainedRatio = MarginBeforeSubstitution / InitialMargin;
        }

        var noise = Noise * Math.Abs(InitialMargin);
        var lossWithoutCost = -MarginChange - FixedCostSaved;
        if (lossWithoutCost > noise && DelistedAtCommonCost > 0)
        {
            BreakEvenKeepingCost = lossWithoutCost / DelistedAtCommonCost;
        }

        var lossWithoutSubstitution = InitialMargin - MarginBeforeSubstitution - KeepingCostSaved;
        if (lossWithoutSubstitution > noise && lossWithoutSubstitution <= MarginPerSubstitutionRatio + noise)
        {
            BreakEvenSubstitutionRatio = Math.Min(1, lossWithoutSubstitution / MarginPerSubstitutionRatio);
        }

        return this;
    }
}
