using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>What a row records, going by its transaction type and its status.</summary>
internal enum RowKind
{
    Sale,
    Return,

    /// <summary>A sale that never took place.</summary>
    Cancelled,

    /// <summary>Perhaps no sale; but a purchase may be the shopper's, and a refund may have its own row.</summary>
    Doubtful,
}

internal sealed class RowKinds(Layout layout)
{
    // A column with more values than this tells something else, such as the type of product.
    private const int MaxTypes = 6;

    private static readonly HashSet<string> Returns = Words.Set("""
        Refund, Refunds, Refunded, Return, Returns, Returned, Sales Return, Customer Return, Credit Memo,
        Credit Note, Refund Receipt, İade, Satış İade, Retoure, Gutschrift, Rückgabe, Retour, Avoir, Remboursement,
        Devolución, Devolução, Reembolso, Reso, Zwrot, Возврат, 退货, 返品, 반품, Erstattung, Rückerstattung, Rimborso,
        退款, 返金, 환불
        """);

    private static readonly HashSet<string> Cancellations = Words.Set("""
        Cancelled, Canceled, Void, Voided, Failed, Declined, Quote, Quotation, Estimate, İptal, İptal Edildi, Storniert,
        Annulé, Annulée, Cancelado, Cancelada, Anulado, Anulada, Annullato, Geannuleerd, Anulowane, Отменен, 已取消
        """);

    private static readonly HashSet<string> Movements = Words.Set("""
        Purchase, Purchase Order, Sales Order, Bill, Item Receipt, Goods Receipt, Transfer, Stock Transfer, Adjustment,
        Stock Adjustment, Inventory Adjustment, Positive Adjmt., Negative Adjmt., Waste, Write-off, Cancellation,
        Storno, Credit
        """);

    private static readonly HashSet<string> Sales = Words.Set("""
        Sale, Sales, Order, Invoice, Sales Invoice, Sales Receipt, Receipt, Cash Sale, Payment, Rechnung, Facture,
        Factura, Satış, Venta, Venda, Vente, Verkauf, Продажа
        """);

    private static readonly HashSet<string> Yes = Words.Set("Yes, Y, True, X, Ja, Oui, Sí, Sim, Evet, Да");

    private readonly HashSet<string> namedReturns = [.. layout.Settings.Options.ReturnTypes.Select(Words.Fold)];

    // The rows of each type that were counted as sales.
    private readonly Dictionary<string, long> rowsByType = [];

    public RowKind Of(Row row)
    {
        var (type, status) = (Folded(Field.TransactionType), Folded(Field.Status));
        return Cancellations.Contains(type) || Cancellations.Contains(status) || IsMarkedCancelled() ? RowKind.Cancelled
            : Returns.Contains(type) || namedReturns.Contains(type) ? RowKind.Return
            : Movements.Contains(type) || Returns.Contains(status) ? RowKind.Doubtful
            : RowKind.Sale;

        string Folded(Field field) => row[layout[field]] is { IsEmpty: false } cell ? Words.Fold(cell.Text) : "";

        // A number there may be a count of cancelled units, unless the user chose the column.
        bool IsMarkedCancelled() => Folded(Field.Cancelled) is not "" and var mark
            && (Yes.Contains(mark) || (mark == "1" && layout.Settings.IsChosen(Field.Cancelled))
                || DateText.Parse(row[layout[Field.Cancelled]].Text) is { OtherWords: "" });
    }

    public void CountAsSale(Row row)
    {
        if (row[layout[Field.TransactionType]].Text is not "" and var type && rowsByType.Count <= MaxTypes)
        {
            rowsByType[type] = rowsByType.GetValueOrDefault(type) + 1;
        }
    }

    /// <summary>A refund whose figures are all positive shows only in its type, so the rarer types are named.</summary>
    public void Report(Notes notes)
    {
        var rarer = rowsByType.OrderByDescending(pair => pair.Value).Skip(1).Select(pair => pair.Key);
        foreach (var type in rarer.Where(type => rowsByType.Count <= MaxTypes && !Sales.Contains(Words.Fold(type))))
        {
            notes.Tally(NoteKind.Assumption, $"{layout.Table.Name}: types that are not known count as sales"
                + layout.Settings.Advise("; if one is a return, pass {0}", "--return-type WORD"), Words.Quote(type));
        }
    }
}
