using System.Text.RegularExpressions;
using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Sales;

/// <summary>What a row records, going by its transaction type and its status.</summary>
internal enum RowKind
{
    Sale,
    Return,

    /// <summary>A sale that never took place, or was undone without a row of its own.</summary>
    Cancelled,

    /// <summary>Perhaps no sale; but a purchase may be the shopper's, and a refund may have its own row.</summary>
    Doubtful,
}

internal sealed partial class RowKinds(Layout layout, NumberReader numbers)
{
    // A column with more values than this tells something else, such as the type of product.
    private const int MaxTypes = 6;

    private static readonly HashSet<string> Returns = Words.Set("""
        Refund, Refunds, Refunded, Return, Returns, Returned, Sales Return, Customer Return, Credit Memo,
        Credit Note, Refund Receipt, İade, Satış İade, Retoure, Gutschrift, Rückgabe, Retour, Avoir, Remboursement,
        Devolución, Devolução, Reembolso, Reso, Zwrot, Возврат, 退货, 返品, 반품, Erstattung, Rückerstattung, Rimborso,
        退款, 返金, 환불
        """);

    private static readonly HashSet<string> Cancellations =
        Words.Set("Void, Voided, Failed, Declined, Quote, Quotation, Estimate, İptal, İptal Edildi");

    private static readonly HashSet<string> Movements = Words.Set("""
        Purchase, Purchase Order, Sales Order, Bill, Item Receipt, Goods Receipt, Transfer, Stock Transfer, Adjustment,
        Stock Adjustment, Inventory Adjustment, Positive Adjmt., Negative Adjmt., Waste, Write-off, Cancellation,
        Storno, Credit
        """);

    private static readonly HashSet<string> Sales = Words.Set("""
        Sale, Sales, Order, Invoice, Sales Invoice, Sales Receipt, Receipt, Cash Sale, Payment, Rechnung, Facture,
        Factura, Satış, Venta, Venda, Vente, Verkauf, Продажа, Paid, Completed, Complete, Closed, Fulfilled, Shipped,
        Delivered, Processing, Pending, Open, Active
        """);

    private static readonly HashSet<string> Yes = Words.Set("Yes, Y, True, X, Ja, Oui, Sí, Sim, Evet, Да");

    private readonly HashSet<string> namedReturns = [.. layout.Settings.Options.ReturnTypes.Select(Words.Fold)];

    // By column, the rows with each word that were counted as sales.
    private readonly Dictionary<int, Dictionary<string, long>> counted = layout.UnusedColumns
        .Union([layout[Field.TransactionType], layout[Field.Status], layout[Field.Cancelled]])
        .ToDictionary(column => column, _ => new Dictionary<string, long>());

    private bool? listsReturns;

    public RowKind Of(Row row)
    {
        var (type, status) = (Folded(Field.TransactionType), Folded(Field.Status));
        return IsCancelled(type) || IsCancelled(status) || IsMarkedCancelled() ? RowKind.Cancelled
            : IsReturn(type) ? RowKind.Return
            : namedReturns.Contains(status) && status != "" ? RowKind.Cancelled
            : Returns.Contains(status) && layout.Has(Field.Order) && !ListsReturns() ? RowKind.Cancelled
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
        foreach (var (column, rowsByWord) in counted)
        {
            if (rowsByWord.Count <= MaxTypes && row[column].Text is not "" and var word)
            {
                rowsByWord[word] = rowsByWord.GetValueOrDefault(word) + 1;
            }
        }
    }

    /// <summary>A refund whose figures are all positive shows only in a word, so the rarer words are named.</summary>
    public void Report(Notes notes)
    {
        WarnOfUnreadMarks(notes);
        var rarer = new[] { Field.TransactionType, Field.Status }.Select(field => counted[layout[field]])
            .Where(rowsByWord => rowsByWord.Count <= MaxTypes)
            .SelectMany(rowsByWord => rowsByWord.OrderByDescending(pair => pair.Value).Skip(1))
            .Select(pair => pair.Key);
        var cure = layout.Settings.Advise("; if one is a return or a cancellation, pass {0}", "--return-type WORD");
        foreach (var word in rarer.Where(word => !Sales.Contains(Words.Fold(word))))
        {
            notes.Tally(NoteKind.Assumption,
                $"{layout.Table.Name}: types and statuses that are not known count as sales{cure}", Words.Quote(word));
        }
    }

    private static bool IsCancelled(string folded) => Cancellations.Contains(folded) || Cancelled().IsMatch(folded);

    [GeneratedRegex("^(?!no|un|part|nicht|teil|не).*"
        + "(cancell?ed|cancelad|storniert|annul(e|lat)|anul(ad|owan)|отменен|已取消|キャンセル)")]
    private static partial Regex Cancelled();

    /// <summary>Under an unknown header, a word such as Refund may or may not be about the sale.</summary>
    private void WarnOfUnreadMarks(Notes notes)
    {
        foreach (var (column, rowsByWord) in counted.Where(pair => pair.Value.Count <= MaxTypes))
        {
            foreach (var word in rowsByWord.Keys)
            {
                if (FieldSuggestedBy(Words.Fold(word), column) is { } field)
                {
                    var cure = layout.Settings.Advise(
                        $"; if they are none, pass {layout.Flag(field, column)}", $"--column {field.Name()}=HEADER");
                    notes.Tally(NoteKind.Warning,
                        $"{layout.Table.Name}: rows marked in {layout.Title(column)} count as sales{cure}",
                        Words.Quote(word));
                }
            }
        }
    }

    private Field? FieldSuggestedBy(string folded, int column) =>
        column == layout[Field.Cancelled] ? (folded == "1" ? Field.Cancelled : null)
        : column == layout[Field.Status] || column == layout[Field.TransactionType] ? null
        : IsCancelled(folded) || folded == "refunded" ? Field.Status
        : Returns.Contains(folded) ? Field.TransactionType
        : null;

    private bool IsReturn(string foldedType) => Returns.Contains(foldedType) || namedReturns.Contains(foldedType);

    /// <summary>If so, a refunded order is taken back by rows of its own, and must not be left out as well.</summary>
    private bool ListsReturns() => listsReturns ??= layout.Has(Field.Returns) || layout.Body().Any(row =>
        numbers.PeekUnits(row) < 0 || numbers.Peek(row, layout[Field.Revenue]) < 0
        || IsReturn(Words.Fold(row[layout[Field.TransactionType]].Text)));
}
