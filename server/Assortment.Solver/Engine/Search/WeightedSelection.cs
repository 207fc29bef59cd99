namespace Assortment.Solver.Engine.Search;

/// <summary>Changing this SKU's decision moves the volume by its units, at a loss per unit.</summary>
internal readonly record struct Exchange(double LossPerUnit, double Units, int Position);

/// <summary>Finds the critical item of a continuous knapsack in linear time on average, as quickselect does.</summary>
internal static class WeightedSelection
{
    // A linear congruential generator with a full period of 2^32. Any seed will do.
    private const uint Seed = 0x9E3779B9;
    private const uint Multiplier = 1664525;
    private const uint Increment = 1013904223;

    /// <summary>
    /// Reorders <paramref name="exchanges"/> so that the cheapest ones come first, as far as the one with which their
    /// units reach <paramref name="needed"/>. Returns its index, and the share of it that is needed.
    /// </summary>
    public static (int Critical, double Share) Cover(Span<Exchange> exchanges, double needed)
    {
        var (start, end) = (0, exchanges.Length);
        var scramble = Seed;
        while (true)
        {
            // Pivots that look random keep sorted and patterned input from taking quadratic time.
            scramble = scramble * Multiplier + Increment;
            var pivot = exchanges[start + (int)((ulong)scramble * (uint)(end - start) >> 32)].LossPerUnit;
            var (cheaperEnd, dearerStart) = (start, end);
            var cheaperUnits = 0.0;
            for (var index = start; index < dearerStart;)
            {
                var exchange = exchanges[index];
                if (exchange.LossPerUnit < pivot)
                {
                    cheaperUnits += exchange.Units;
                    exchanges[index++] = exchanges[cheaperEnd];
                    exchanges[cheaperEnd++] = exchange;
                }
                else if (exchange.LossPerUnit > pivot)
                {
                    exchanges[index] = exchanges[--dearerStart];
                    exchanges[dearerStart] = exchange;
                }
                else
                {
                    index++;
                }
            }

            if (cheaperEnd > start && cheaperUnits >= needed)
            {
                end = cheaperEnd;
                continue;
            }

            needed -= cheaperUnits;
            for (var index = cheaperEnd; index < dearerStart; index++)
            {
                if (exchanges[index].Units >= needed || index == end - 1)
                {
                    return (index, Math.Min(1, needed / exchanges[index].Units));
                }

                needed -= exchanges[index].Units;
            }

            start = dearerStart;
        }
    }
}
