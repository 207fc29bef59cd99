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

internal static class RowKinds
{
    private static readonly HashSet<string> Returns = Words.Set("""
        Refund, Refunds, Refunded, Return, Returns, Returned, Sales Return, Customer Return, Credit Memo,
        Credit Note, Refund Receipt, İade, Satış İade, Retoure, Gutschrift, Rückgabe, Retour, Avoir, Remboursement,
        Devolución, Devolução, Reembolso, Reso, Zwrot, Возврат, 退货, 返品, 반품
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

    public static RowKind Of(Row row, Layout layout)
    {
        var (type, status) = (Folded(Field.TransactionType), Folded(Field.Status));
        return Cancellations.Contains(type) || Cancellations.Contains(status) ? RowKind.Cancelled
            : Returns.Contains(type) ? RowKind.Return
            : Movements.Contains(type) || Returns.Contains(status) ? RowKind.Doubtful
            : RowKind.Sale;

        string Folded(Field field) => row[layout[field]] is { IsEmpty: false } cell ? Words.Fold(cell.Text) : "";
    }
}
