using Assortment.Solver.Engine.Rows;

namespace Assortment.Solver.Engine.Flips.Simplex;

/// <summary>A row of the simplex method, which measures it in multiples of its length.</summary>
internal sealed class PricedRow(LinearRow row)
{
    public LinearRow Row => row;

    public double Length { get; } = LengthOf(row);

    public bool IsTight { get; set; }

    /// <summary>How far fractions of SKUs exceed its minimum.</summary>
    public double SurplusAt(double[] shares) => (Term.SumAt(row.Terms, shares) - row.Min) / Length;

    public double CoefficientOf(int sku)
    {
        foreach (var term in row.Terms)
        {
            if (term.Sku == sku)
            {
                return term.Coefficient / Length;
            }
        }

        return 0;
    }

    private static double LengthOf(LinearRow row)
    {
        var squares = 0.0;
        foreach (var term in row.Terms)
        {
            squares += term.Coefficient * term.Coefficient;
        }

        return squares > 0 ? Math.Sqrt(squares) : 1;
    }
}
