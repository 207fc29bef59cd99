using Assortment.Solver.Model;

namespace Assortment.Server.Requests;

/// <summary>The numbers that a field accepts. NaN and the infinities are in none of them.</summary>
internal sealed record Allowed(double Min, double Max, bool OrZero = false)
{
    public static Allowed Share { get; } = new(0, 1);

    public static Allowed Count { get; } = new(0, int.MaxValue);

    public static Allowed Amount { get; } = new(0, NumericLimits.MaxMagnitude);

    public static Allowed Margin { get; } = new(-NumericLimits.MaxMagnitude, NumericLimits.MaxMagnitude);

    public static Allowed Units { get; } =
        new(NumericLimits.MinPositiveUnits, NumericLimits.MaxMagnitude, OrZero: true);

    public bool Contains(double value) => (value >= Min && value <= Max) || (OrZero && value == 0);

    public override string ToString() => $"{(OrZero ? "0 or " : "")}from {Echo.Number(Min)} to {Echo.Number(Max)}";
}
