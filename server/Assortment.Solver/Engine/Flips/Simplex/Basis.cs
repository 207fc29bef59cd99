namespace Assortment.Solver.Engine.Flips.Simplex;

/// <summary>
/// The rows that a relaxed solution meets exactly, and as many basic SKUs, whose shares follow from them. Every other
/// SKU is kept whole or not at all. Rows and SKUs have places here, which are those of the inverse.
/// </summary>
internal sealed class Basis
{
    // Stands where a basic SKU would, for the surplus of a row that has only just become tight.
    private const int Surplus = -1;

    private readonly BasisInverse inverse;
    private readonly List<PricedRow> rows;
    private readonly double[] shares;
    private readonly int[] placeOf;
    private readonly List<int> tightRows = [];
    private readonly List<int> basicSkus = [];

    public Basis(List<PricedRow> rows, double[] shares, BasisInverse inverse)
    {
        this.rows = rows;
        this.shares = shares;
        this.inverse = inverse;
        inverse.Clear();
        placeOf = new int[shares.Length];
        Array.Fill(placeOf, -1);
    }

    public int Size => tightRows.Count;

    public int RowAt(int place) => tightRows[place];

    public double ShareAt(int place) => shares[basicSkus[place]];

    public bool IsBasic(int sku) => placeOf[sku] >= 0;

    /// <summary>For each tight row, how the variable at this place grows with that row's minimum.</summary>
    public ReadOnlySpan<double> LineAt(int place) => inverse[place];

    /// <summary>
    /// Takes in a broken row, with its negative surplus as a basic variable. Returns the place of that.
    /// </summary>
    public int Tighten(int row)
    {
        var coefficients = inverse.Scratch;
        coefficients.Clear();
        foreach (var (sku, coefficient) in rows[row].Row.Terms)
        {
            if (IsBasic(sku))
            {
                coefficients[placeOf[sku]] = coefficient / rows[row].Length;
            }
        }

        inverse.Append();
        rows[row].IsTight = true;
        tightRows.Add(row);
        basicSkus.Add(Surplus);
        return Size - 1;
    }

    /// <summary>Sets the variable at one place to a limit of its range, and makes a SKU basic instead.</summary>
    public void ExchangeForSku(int place, double limit, int sku)
    {
        Leave(place, limit);
        for (var other = 0; other < Size; other++)
        {
            inverse.Scratch[other] = rows[tightRows[other]].CoefficientOf(sku);
        }

        inverse.Replace(place);
        basicSkus[place] = sku;
        placeOf[sku] = place;
        UpdateShares();
    }

    /// <summary>
    /// Sets the variable at one place to a limit of its range, and lets a tight row go slack instead.
    /// </summary>
    public void ExchangeForRow(int place, double limit, int rowPlace)
    {
        Leave(place, limit);
        inverse.Scratch.Clear();
        inverse.Scratch[rowPlace] = -1;
        inverse.Replace(place);
        inverse.Remove(place, rowPlace);
        rows[tightRows[rowPlace]].IsTight = false;
        var last = Size - 1;
        tightRows[rowPlace] = tightRows[last];
        if (place != last)
        {
            basicSkus[place] = basicSkus[last];
            placeOf[basicSkus[place]] = place;
        }

        tightRows.RemoveAt(last);
        basicSkus.RemoveAt(last);
        UpdateShares();
    }

    private void Leave(int place, double limit)
    {
        if (basicSkus[place] != Surplus)
        {
            shares[basicSkus[place]] = limit;
            placeOf[basicSkus[place]] = -1;
        }
    }

    private void UpdateShares()
    {
        foreach (var sku in basicSkus)
        {
            shares[sku] = 0;
        }

        for (var place = 0; place < Size; place++)
        {
            inverse.Scratch[place] = -rows[tightRows[place]].SurplusAt(shares);
        }

        var solved = inverse.Solve();
        for (var place = 0; place < Size; place++)
        {
            shares[basicSkus[place]] = solved[place];
        }
    }
}
