namespace Assortment.Solver.Sensitivity;

/// <summary>The shares of shoppers by what they do when their SKU is missing (section 4.1 of the paper).</summary>
public readonly record struct ShopperSurvey(
    double BuysOtherBrand, double BuysSameBrand, double Delays, double BuysNothing, double BuysElsewhere)
{
    public const double DefaultReturnProbability = 0.5;

    /// <summary>Five shares, each rounded to a whole percent, miss 1 by at most this.</summary>
    private const double Rounding = 0.02 + 1e-9;

    /// <summary>Without the last digits that adding doubles leaves, so that it can be shown.</summary>
    public double Total => Tidy(BuysOtherBrand + BuysSameBrand + Delays + BuysNothing + BuysElsewhere);

    public bool AddsUp => Math.Abs(Total - 1) <= Rounding;

    /// <summary>
    /// s: the share that ends up buying another SKU in this store. Shares that miss 1 by rounding are scaled to it.
    /// </summary>
    /// <param name="returnProbability">How likely one who buys nothing is to come back.</param>
    public double SubstitutionRatio(double returnProbability = DefaultReturnProbability) =>
        Math.Min(1, Tidy((BuysOtherBrand + BuysSameBrand + Delays + returnProbability * BuysNothing) / Total));

    private static double Tidy(double share) => Math.Round(share, 12);
}
