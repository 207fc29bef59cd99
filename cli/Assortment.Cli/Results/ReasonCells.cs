using System.Text.Json;
using System.Text.Json.Nodes;
using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Files.Writing;

namespace Assortment.Cli.Results;

/// <summary>A SKU's reason for programs: the last columns of its CSV row, and the same fields in JSON.</summary>
internal static class ReasonCells
{
    // Not "keeping_cost", which the importer would read back as each SKU's own.
    public static readonly string[] Headers =
    [
        "reason", "incremental_margin", "cost_to_keep", "lost_units", "moves_to", "blocked_by", "rests_on_s", "why",
    ];

    /// <summary>Empty cells where the category has no list.</summary>
    public static Cell[] Of(Decision? decision) => decision is not { Reason: var reason }
        ? new Cell[Headers.Length]
        :
        [
            Word.Reason(reason.Reason), Cell.Money(reason.IncrementalMargin), Cell.Money(reason.KeepingCost),
            Cell.Amount(reason.LostUnits), CsvCells.Ids(reason.Transfers.Select(transfer => transfer.SkuId)),
            CsvCells.Ids(reason.BlockedBy), decision.RestsOnS ? "true" : "false", Why(decision),
        ];

    /// <summary>Adds the field <c>reasons</c> to a store's JSON object.</summary>
    public static string Extend(string json, IEnumerable<CategoryList> lists)
    {
        var reasons = lists.SelectMany(list => list.Decisions, (list, decision) =>
        {
            var reason = JsonNode.Parse(Json.Of(decision.Reason))!.AsObject();
            reason.Insert(0, "categoryId", list.Category.Id);
            reason["restsOnS"] = decision.RestsOnS;
            reason["why"] = Why(decision);
            return reason;
        });
        return Json.With(json, "reasons", JsonSerializer.Serialize(reasons));
    }

    private static string Why(Decision decision) => ReasonWords.Sentences(decision, new Money());
}
