using Assortment.Files.Columns;
using Assortment.Files.Products;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>
/// Tells a refund from a sale at a loss, where a row has positive units and some negative money. A refund gives back
/// the price, or about what the product's sales earn.
/// </summary>
internal sealed class Refunds(Layout layout, NumberReader numbers, Notes notes)
{
    private const int MaxLossesOfType = 50;

    private readonly Dictionary<string, (double Least, double Most)> gainsByKey = [];
    private readonly Dictionary<string, double> costsByKey = [];
    private HashSet<string>? refundTypes;
    private int[]? signedColumns;

    /// <summary>A price may have no sign, which then shows only in a total or a profit that is not read.</summary>
    public bool IsSignedElsewhere(Row row)
    {
        signedColumns ??=
            [.. layout.Header.FilledColumns.Except(Fields.Nameable.Select(f => layout[f])).Where(IsSigned)];
        return (!layout.Has(Field.Revenue) && numbers.Peek(row, layout[Field.VagueTotal]) < 0)
            || Array.Exists(signedColumns, column => Restates(row, column, sign: -1));

        // Refunds and discounts may spoil the match in many rows.
        bool IsSigned(int column) => 3 * layout.Sample.Count(sale => Restates(sale, column, sign: 1))
            > layout.Sample.Count(sale => sale[column].AsNumber() is not null);
    }

    /// <summary>Whether the row is a refund. Warns if it is, or may be.</summary>
    public bool Recognise(Row row, double unitLoss)
    {
        var isRefund = Judge(row, unitLoss);
        if (isRefund is null)
        {
            var cure = layout.Has(Field.TransactionType) ? "--return-type WORD" : "--column transaction_type=HEADER";
            Warn("rows with positive units and a negative profit count as sales at a loss" + layout.Settings.Advise(
                "; if they are refunds, pass {0}", cure, "--column revenue=HEADER"), row);
        }
        else if (isRefund.Value)
        {
            Warn("rows with positive units that give money back are read as returns", row);
        }

        return isRefund ?? false;
    }

    /// <summary>Null where the file does not settle it.</summary>
    private bool? Judge(Row row, double unitLoss)
    {
        refundTypes ??= Survey();
        if (Rates.Peek(row, layout, numbers) is { Price: { } price } shown)
        {
            // A sale at a loss costs more than its price, while a refund costs less by what it gives back.
            var cost = shown.Cost ?? costsByKey.GetValueOrDefault(layout.KeyOf(row));
            return price < 0 || (cost > 0 && Math.Abs(price - cost - unitLoss) < 0.005);
        }

        var type = row[layout[Field.TransactionType]].Text;
        var isRefund = layout.Has(Field.TransactionType)
            ? refundTypes.Contains(type)
            : IsLikeGain(layout.KeyOf(row), unitLoss, within: 1.01);
        return isRefund || !gainsByKey.ContainsKey(layout.KeyOf(row)) ? isRefund : null;
    }

    /// <summary>Learns what products earn and cost, and finds the types that never earn, but lose as much.</summary>
    private HashSet<string> Survey()
    {
        Dictionary<string, List<(string Key, double Loss)>> lossesByType = [];
        HashSet<string> earning = [];
        foreach (var row in layout.Body().Where(row => numbers.PeekUnits(row) > 0))
        {
            var (key, type) = (layout.KeyOf(row), row[layout[Field.TransactionType]].Text);
            var rates = Rates.Peek(row, layout, numbers);
            var margin = rates.Margin ?? 0;
            lossesByType.TryAdd(type, []);
            if (margin > 0)
            {
                earning.Add(type);
                costsByKey[key] = rates.Price - margin ?? 0;
                var (least, most) = gainsByKey.GetValueOrDefault(key, (margin, margin));
                gainsByKey[key] = (Math.Min(least, margin), Math.Max(most, margin));
            }
            else if (margin < 0 && lossesByType[type].Count < MaxLossesOfType)
            {
                lossesByType[type].Add((key, -margin));
            }
        }

        return [.. lossesByType.Keys.Except(earning).Where(type => MirrorSales(lossesByType[type]))];
    }

    /// <summary>Whether the cell is, with this sign, what the row's price and cost make its value or profit.</summary>
    private bool Restates(Row row, int column, int sign)
    {
        if (row[column].AsNumber() is not { } cell || !(sign * cell.With(cell.ProvenMark ?? '.') > 0))
        {
            return false;
        }

        var (rates, units) = (Rates.Peek(row, layout, numbers), numbers.PeekUnits(row));
        return IsCell(rates.Price * units) || IsCell((rates.Price - rates.Cost) * units);

        bool IsCell(double? amount) => sign * cell.WithPoint - amount is > -0.011 and < 0.011
            || sign * cell.WithComma - amount is > -0.011 and < 0.011;
    }

    private bool MirrorSales(List<(string Key, double Loss)> losses) =>
        losses.FindAll(each => gainsByKey.ContainsKey(each.Key)) is [_, ..] comparable
        && 2 * comparable.Count(each => IsLikeGain(each.Key, each.Loss, within: 2)) >= comparable.Count;

    private bool IsLikeGain(string key, double loss, double within) =>
        gainsByKey.TryGetValue(key, out var gain) && loss >= gain.Least / within && loss <= gain.Most * within;

    private void Warn(string what, Row row) =>
        notes.Tally(NoteKind.Warning, $"{layout.Table.Name}: {what}", layout.Describe(row));
}
