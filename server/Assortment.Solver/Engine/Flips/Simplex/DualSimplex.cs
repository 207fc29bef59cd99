using System.Runtime.InteropServices;
using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Flips.Simplex;

/// <summary>
/// Prices the rows of <c>maximise w*x, 0 &lt;= x &lt;= 1</c>. It starts from the best x without rows, and at each step
/// mends the worst violation at the least loss, by the selection that solves a continuous knapsack. So one row takes
/// one step, and a whole solve often less time than it takes to hand a model to GLOP. Nothing rests on its accuracy,
/// since any prices give a true bound.
/// </summary>
internal sealed class DualSimplex
{
    private const double Negligible = 1e-9;

    // The inverse is dense, so this many tight rows take 8 MB, and a millisecond a step.
    private const int MaxTightRows = 1024;

    // It can cycle where numbers span many magnitudes.
    private const int MaxStepsPerRow = 10;

    private readonly List<LinearRow> rows = [];
    private readonly List<PricedRow> pricedRows = [];
    private readonly List<double> prices = [];
    private readonly List<Exchange> exchanges = [];
    private readonly Basis basis;
    private readonly BrokenRows brokenRows;

    // By SKU: its reduced cost, and how that changes as the prices move.
    private readonly double[] costs;
    private readonly double[] rates;

    // Once the rows are found not to hold, the basis is left half changed.
    private bool isStuck;

    public DualSimplex(double[] weights, BasisInverse inverse)
    {
        costs = [.. weights];
        rates = new double[weights.Length];
        Shares = Array.ConvertAll(weights, weight => weight > 0 ? 1.0 : 0);
        basis = new Basis(pricedRows, Shares, inverse);
        brokenRows = new BrokenRows(ShortfallOf);
    }

    /// <summary>By SKU: how much of it the relaxed solution keeps.</summary>
    public double[] Shares { get; }

    public ReadOnlySpan<LinearRow> Rows => CollectionsMarshal.AsSpan(rows);

    public ReadOnlySpan<double> Prices => CollectionsMarshal.AsSpan(prices);

    /// <summary>A row may be added after a solve too. The next one goes on from there.</summary>
    public void Add(LinearRow row)
    {
        rows.Add(row);
        pricedRows.Add(new PricedRow(row));
        prices.Add(0);
    }

    /// <summary>Stops early once the prices have lowered the bound by <paramref name="lead"/>.</summary>
    public void Solve(double lead, Effort effort)
    {
        for (var step = 0; step < MaxStepsPerRow * rows.Count && lead > 0 && !isStuck && !effort.IsSpent; step++)
        {
            var (place, excess) = WorstViolation();
            if (place < 0)
            {
                return;
            }

            lead -= Mend(place, excess, lead);
            effort.Spend(basis.Size * (basis.Size + costs.Length / 8) + costs.Length);
        }
    }

    private double ShortfallOf(int row) =>
        !pricedRows[row].IsTight && pricedRows[row].SurplusAt(Shares) is < -Negligible and var surplus ? -surplus : 0;

    // The place of the basic variable that lies furthest outside its range, and how far above that it is.
    private (int Place, double Excess) WorstViolation()
    {
        var worst = (Place: -1, Excess: 0.0, Distance: 0.0);
        for (var place = 0; place < basis.Size; place++)
        {
            var excess = basis.ShareAt(place) - Math.Clamp(basis.ShareAt(place), 0, 1);
            var distance = Math.Abs(excess) > Negligible ? Math.Abs(excess) / LengthOf(basis.LineAt(place)) : 0;
            worst = distance > worst.Distance ? (place, excess, distance) : worst;
        }

        var (row, shortfall) = brokenRows.WorstSuspect();
        if (row < 0 && worst.Place < 0)
        {
            (row, shortfall) = brokenRows.WorstOfAll(rows.Count);
        }

        return shortfall > worst.Distance && basis.Size < MaxTightRows
            ? (basis.Tighten(row), -shortfall)
            : (worst.Place, worst.Excess);
    }

    private static double LengthOf(ReadOnlySpan<double> line)
    {
        var squares = 0.0;
        foreach (var cell in line)
        {
            squares += cell * cell;
        }

        return Math.Sqrt(squares);
    }

    // Moves the prices until enough SKUs have changed sides, or a price is 0. Returns how far that lowers the bound.
    private double Mend(int place, double excess, double lead)
    {
        var needed = Math.Abs(excess);
        var candidates = CollectExchanges(place, excess);
        double available = 0, dearest = 0;
        foreach (var exchange in candidates)
        {
            available += exchange.Units;
            dearest = double.MaxNative(dearest, exchange.LossPerUnit);
        }

        if (!(available >= needed - Negligible / 2))
        {
            // The rows cannot hold, and high enough prices prove it.
            MovePrices(place, excess, dearest + 2 * lead / (needed - available));
            isStuck = true;
            return double.PositiveInfinity;
        }

        var (critical, share) = WeightedSelection.Cover(candidates, needed);
        var entering = candidates[critical];
        var loss = share * entering.Units * entering.LossPerUnit;
        foreach (var exchange in candidates[..critical])
        {
            loss += exchange.Units * exchange.LossPerUnit;
            Shares[exchange.Position] = 1 - Shares[exchange.Position];
        }

        MovePrices(place, excess, entering.LossPerUnit);
        if (entering.Position >= 0)
        {
            basis.ExchangeForSku(place, excess > 0 ? 1 : 0, entering.Position);
        }
        else
        {
            prices[basis.RowAt(~entering.Position)] = 0;
            basis.ExchangeForRow(place, excess > 0 ? 1 : 0, ~entering.Position);
        }

        return loss;
    }

    // An exchange's position is a SKU, or the complement of the place of a tight row whose price could fall to 0.
    private Span<Exchange> CollectExchanges(int place, double excess)
    {
        exchanges.Clear();
        Array.Clear(rates);
        for (var rowPlace = 0; rowPlace < basis.Size; rowPlace++)
        {
            var row = basis.RowAt(rowPlace);
            var rate = PriceRate(place, excess, rowPlace);
            foreach (var (sku, coefficient) in rate == 0 ? [] : rows[row].Terms)
            {
                rates[sku] += rate * coefficient;
            }

            if (rate * pricedRows[row].Length < -Negligible)
            {
                exchanges.Add(new Exchange(prices[row] / -rate, 2 * Math.Abs(excess), ~rowPlace));
            }
        }

        for (var sku = 0; sku < rates.Length; sku++)
        {
            var rate = Shares[sku] == 0 ? rates[sku] : -rates[sku];
            if (rate > Negligible && !basis.IsBasic(sku))
            {
                exchanges.Add(new Exchange(Math.Abs(costs[sku]) / rate, rate, sku));
            }
        }

        return CollectionsMarshal.AsSpan(exchanges);
    }

    // How one tight row's price changes as the prices move to mend the variable at a place.
    private double PriceRate(int place, double excess, int rowPlace)
    {
        var cell = basis.LineAt(place)[rowPlace];
        return Math.Abs(cell) > Negligible * Negligible
            ? (excess > 0 ? cell : -cell) / pricedRows[basis.RowAt(rowPlace)].Length
            : 0;
    }

    private void MovePrices(int place, double excess, double step)
    {
        for (var rowPlace = 0; rowPlace < basis.Size; rowPlace++)
        {
            var row = basis.RowAt(rowPlace);
            prices[row] = double.MaxNumber(0, prices[row] + step * PriceRate(place, excess, rowPlace));
        }

        for (var sku = 0; sku < costs.Length; sku++)
        {
            costs[sku] += step * rates[sku];
        }
    }
}
