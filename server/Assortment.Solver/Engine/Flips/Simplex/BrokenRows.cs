using System.Runtime.InteropServices;

namespace Assortment.Solver.Engine.Flips.Simplex;

/// <summary>
/// Finds a row to mend. Few of a large chain's rows ever bind, so most steps look only at the suspects: those that
/// were broken worst when all were last looked at.
/// </summary>
/// <param name="shortfallOf">Given a row, how far it is broken; 0 if it is not.</param>
internal sealed class BrokenRows(Func<int, double> shortfallOf)
{
    private const int MaxSuspects = 30;

    private readonly List<int> suspects = [];
    private readonly List<double> ranks = [];

    /// <summary>The row is -1 where no suspect is broken.</summary>
    public (int Row, double Shortfall) WorstSuspect()
    {
        var worst = (Row: -1, Shortfall: 0.0);
        foreach (var row in suspects)
        {
            var shortfall = shortfallOf(row);
            worst = shortfall > worst.Shortfall ? (row, shortfall) : worst;
        }

        return worst;
    }

    /// <summary>The same among all rows, from which it takes new suspects.</summary>
    public (int Row, double Shortfall) WorstOfAll(int rowCount)
    {
        suspects.Clear();
        ranks.Clear();
        for (var row = 0; row < rowCount; row++)
        {
            if (shortfallOf(row) is > 0 and var shortfall)
            {
                suspects.Add(row);
                ranks.Add(-shortfall);
            }
        }

        CollectionsMarshal.AsSpan(ranks).Sort(CollectionsMarshal.AsSpan(suspects));
        CollectionsMarshal.SetCount(suspects, Math.Min(suspects.Count, MaxSuspects));
        return suspects.Count > 0 ? (suspects[0], -ranks[0]) : (-1, 0);
    }
}
