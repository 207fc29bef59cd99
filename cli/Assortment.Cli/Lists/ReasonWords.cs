using Assortment.Cli.Display;
using Assortment.V1;

namespace Assortment.Cli.Lists;

/// <summary>The reason for a decision, in a buyer's words.</summary>
internal static class ReasonWords
{
    public const string Mark = "rests on s";

    public const string MarkMeans = "the SKU pays its keeping cost today, and goes only because its shoppers are "
        + "assumed to switch to others";

    /// <summary>A few words for a table's cell.</summary>
    public static string Label(Decision decision) => decision switch
    {
        _ when decision.Keep == decision.EarnsItsPlace => Verdict(decision),
        { IsBlocked: true } => $"{(decision.Keep ? "Must stay" : "Must go")} for {Blockers(decision)}",
        { Keep: true } => "Kept, but does not earn its place",
        _ => "Delisted, but earns its place",
    };

    /// <summary>The whole reason: the verdict, its figures, where the units go, and what blocks the opposite.</summary>
    public static string Sentences(Decision decision, Money money)
    {
        var reason = decision.Reason;
        var (adds, takes) = decision.Keep ? ("adds", "takes") : ("would add", "would take");
        var worth = reason.IncrementalMargin > -Figure.Noise
            ? $"{adds} {money.Amount(reason.IncrementalMargin)} to"
            : $"{takes} {money.Amount(-reason.IncrementalMargin)} from";
        string?[] sentences =
        [
            $"{Label(decision)}: it {worth} the list's margin, and costs {money.Amount(reason.KeepingCost)} to keep.",
            decision.Keep || decision.Sku.Units == 0 ? null : Units(decision),
            decision.IsBlocked ? Blocked(decision) : null,
            decision.RestsOnS ? $"It earns {money.Amount(decision.Earned)} today, so this {Mark}." : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    public static string Blocked(Decision decision) =>
        $"{(decision.Keep ? "Delisting" : "Keeping")} it would break {Blockers(decision)}.";

    /// <summary>Such as "Pine (1.96), Lime (1.96)".</summary>
    public static string Substitutes(Decision decision) =>
        string.Join(", ", decision.Substitutes.Select(each => $"{each.Name} ({Figure.Amount(each.Units)})"));

    private static string Verdict(Decision decision) => decision.Reason.Reason switch
    {
        Reason.EarnsItsPlace => "Earns its place",
        Reason.SoldAtALoss => "Sold at a loss",
        Reason.SubstitutesEarnMore => "Substitutes earn more",
        _ when decision.RestsOnS => "Easily replaced",
        _ => decision.Sku.Units == 0 ? "Does not sell" : "Too slow",
    };

    private static string Units(Decision decision) =>
        $"Of its {Figure.Amount(decision.Sku.Units)} units, {Figure.Amount(decision.Reason.LostUnits)} are lost"
        + (decision.Substitutes.Count == 0 ? "." : $", and the rest go to others, led by {Substitutes(decision)}.");

    private static string Blockers(Decision decision) =>
        string.Join(" and ", decision.Reason.BlockedBy.Select(blocker => blocker switch
        {
            "listing" => decision.Keep ? "a must-keep listing or rule" : "a must-delist listing or rule",
            "min_conservation_ratio" => "the floor d on units",
            "max_skus" => "the cap on SKUs",
            _ => $"the rule {Names.Quote(blocker)}",
        }));
}
