namespace Assortment.Solver.Engine.Rows;

/// <summary>
/// Moves rows into a linear objective. For prices that are not negative, adding price * (left-hand side - Min) lowers
/// the value of no list that meets the rows.
/// </summary>
internal static class RowPrices
{
    /// <summary>Changes the weights, by SKU. Returns the constant to add, and the size of all that was added.</summary>
    public static (double Constant, double Magnitude) AddTo(
        Span<double> weights, ReadOnlySpan<LinearRow> rows, ReadOnlySpan<double> prices)
    {
        double constant = 0, magnitude = 0;
        var totalPrices = new Dictionary<SharedTotal, double>();
        for (var index = 0; index < rows.Length; index++)
        {
            var row = rows[index];
            var price = prices[index];
            constant -= price * row.Min;
            magnitude += Math.Abs(price * row.Min) + Add(weights, row.Terms, price);
            if (row.Total is { } total)
            {
                totalPrices[total] = totalPrices.GetValueOrDefault(total) + price * row.TotalCoefficient;
                magnitude += Math.Abs(price * row.TotalCoefficient) * total.Sum;
            }
        }

        foreach (var (total, price) in totalPrices)
        {
            Add(weights, total.Terms, price);
        }

        return (constant, magnitude);
    }

    private static double Add(Span<double> weights, Term[] terms, double price)
    {
        var magnitude = 0.0;
        foreach (var term in terms)
        {
            weights[term.Sku] += price * term.Coefficient;
            magnitude += Math.Abs(price * term.Coefficient);
        }

        return magnitude;
    }
}
