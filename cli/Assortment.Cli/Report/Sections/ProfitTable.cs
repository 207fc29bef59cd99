using Assortment.Cli.Display;
using Assortment.Cli.Results;
using Assortment.V1;

namespace Assortment.Cli.Report.Sections;

internal sealed record ProfitRow(Html Name, Metrics? Metrics, string? Remark)
{
    public double? Gain => Metrics?.Gain;
}

/// <summary>The paper's table, by store or by category: the gain and its parts, the profit, and A, B and C.</summary>
internal static class ProfitTable
{
    public static Html Hint => $"""
        <p class="hint"><var>A</var>, <var>B</var> and <var>C</var> are the kept SKUs’ part of today’s range, units and
        margin, before any shopper switches.</p>
        """;

    public static Html Render(string subject, IReadOnlyList<ProfitRow> rows, ProfitRow? total, Money money)
    {
        var longest = rows.Max(row => Math.Abs(row.Gain ?? 0));
        return $"""
            <div class="scroll"><table class="profit sorts">
            <thead>
            <tr class="groups"><td></td><th colspan="3">Gain</th><th colspan="2">Made of</th>
            <th colspan="2">Profit {money.Period}</th>
            <th colspan="3">What stays</th></tr>
            <tr><th class="words">{subject}</th><th>Amount</th><th>%</th><td class="bar"></td><th>Margin</th>
            <th>Cost saved</th><th>Today</th><th>Projected</th>
            <th>SKUs <var>A</var></th><th>Units <var>B</var></th><th>Margin <var>C</var></th></tr>
            </thead>
            <tbody>{rows.Select(row => Row(row, longest))}</tbody>
            {(total is null ? null : (Html)$"<tfoot>{Row(total, longest: 0)}</tfoot>")}
            </table></div>
            """;
    }

    /// <summary>The cells for A, B and C.</summary>
    public static Html Retained(Metrics? metrics)
    {
        var kept = metrics is null ? Print.None : $"{metrics.KeptCount:N0}/{metrics.SkuCount:N0}";
        return $"<td>{kept}<td>{Print.Share(metrics?.VolumeRetained)}<td>{Print.Share(metrics?.ValueRetained)}";
    }

    private static Html Row(ProfitRow row, double longest)
    {
        var metrics = row.Metrics;
        var growth = metrics is null ? null : Print.Growth(metrics.InitialObjective, metrics.Objective);
        var size = Math.Abs(row.Gain ?? 0);
        var bar = Html.When(
            size >= Figure.Noise && longest > 0,
            $"""<i class="{(row.Gain > 0 ? "gain" : "loss")}" style="width:{100 * size / longest}%"></i>""");
        return $"""
            <tr><th class="words">{row.Name}{Remark.Tag(row.Remark)}<td class="key">{Print.Change(row.Gain)}
            <td>{growth ?? Print.None}<td class="bar">{bar}<td>{Print.Change(metrics?.MarginChange)}
            <td>{Print.Change(metrics?.KeepingCostSaved)}<td>{Print.Amount(metrics?.InitialObjective)}
            <td>{Print.Amount(metrics?.Objective)}{Retained(metrics)}
            """;
    }
}
