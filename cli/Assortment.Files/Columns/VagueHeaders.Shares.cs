using System.Text.RegularExpressions;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Columns;

// Columns that may hold a percentage.
internal sealed partial class VagueHeaders
{
    private void SettlePercent()
    {
        if (!HasMargin && !HasShare && ColumnOf(Field.VagueMargin) is { } margin
            && NumbersIn(margin).Any(n => n.IsPercent))
        {
            layout[Field.MarginPercent] = margin;
        }

        if (!HasStatedMargin && !(HasPrice && HasCost))
        {
            RefuseFractions(layout.Has(Field.MarginPercent) ? Field.MarginPercent : Field.MarkupPercent);
        }
    }

    /// <summary>A discount matters where the margin comes from a price that it has not yet been taken off.</summary>
    private void SettleDiscount(bool hasPrice)
    {
        var isTakenOff = layout.Has(Field.Revenue) && !layout.OrderColumns.Contains(layout[Field.VagueDiscount]);
        if (HasStatedMargin || isTakenOff || layout.Has(Field.Discount) || !hasPrice)
        {
            layout[Field.DiscountPercent] = Layout.None;
            return;
        }

        if (!layout.Has(Field.DiscountPercent) && ColumnOf(Field.VagueDiscount) is { } column)
        {
            if (NumbersIn(column).Any(number => number.IsPercent))
            {
                layout[Field.DiscountPercent] = column;
            }
            else if (NumbersIn(column).Any(number => number.IsMoney))
            {
                Take(column, Field.Discount, "money off the whole row");
            }
            else if (layout.Body().FirstOrDefault(row => row[column].AsNumber() is { WithPoint: not 0 }) is { } given)
            {
                throw Doubt(given, column, Field.DiscountPercent, Field.Discount);
            }
        }

        RefuseFractions(Field.DiscountPercent);
        NameUnknownDiscount();
    }

    private void NameUnknownDiscount()
    {
        Field[] discounts = [Field.Discount, Field.DiscountPercent, Field.OrderDiscount];
        var unknown = layout.UnusedColumns
            .Where(column => DiscountWord().IsMatch(layout.Header[column].Text) && layout.HasAmounts(column));
        if (!discounts.Any(field => layout.Has(field) || layout.Settings.IsChosen(field))
            && unknown.ToList() is [var first, ..])
        {
            notes.Warn($"{layout.Table.Name}: {layout.Title(first)} is not taken off the prices. If it should be, pass "
                + $"{layout.Flag(Field.Discount, first)} for money, or {layout.Flag(Field.DiscountPercent, first)}.");
        }
    }

    /// <summary>An order's discount comes off its lines' totals too, unless those are headed as net.</summary>
    private void SettleOrderDiscount()
    {
        if (!layout.Has(Field.OrderDiscount) && layout.OrderColumns.Contains(layout[Field.Discount]))
        {
            layout[Field.OrderDiscount] = layout[Field.Discount];
            layout[Field.Discount] = Layout.None;
        }

        var revenue = Words.Fold(layout.Header[layout[Field.Revenue]].Text);
        if (revenue.StartsWith("net", StringComparison.Ordinal) && !layout.Settings.IsChosen(Field.OrderDiscount))
        {
            layout[Field.OrderDiscount] = Layout.None;
        }
    }

    private void RefuseFractions(Field field)
    {
        if (layout.Settings.IsChosen(field))
        {
            return;
        }

        var column = layout[field];
        var values = NumbersIn(column).Select(n => n.IsPercent ? 100 : n.With(n.ProvenMark ?? '.')).ToList();
        if (values.TrueForAll(value => value <= 1) && values.Exists(value => value is >= -1 and not 0))
        {
            var asRatio = field == Field.MarginPercent ? layout.Flag(Field.MarginRatio, column) : "write it so";
            throw new BadFileException($"{layout.Place(layout.Header, column)} has no value above 1, so 0.25 could be "
                + $"25% ({asRatio}) or 0.25% ({layout.Flag(field, column)}).");
        }
    }

    [GeneratedRegex(
        "(discount(?!ed)|coupon|rabat|remise|descuento|s[ck]onto|korting|ndirim|скидк|折扣|割引)(?!.*(code|id))",
        RegexOptions.IgnoreCase)]
    private static partial Regex DiscountWord();
}
