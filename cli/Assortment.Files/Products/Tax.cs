using Assortment.Files.Columns;
using Assortment.Files.Tables;
using Assortment.Files.Values;

namespace Assortment.Files.Products;

/// <summary>Takes the tax out of the amounts that include it: by their header, or by the user's word.</summary>
internal sealed class Tax
{
    private readonly Layout layout;
    private readonly Notes notes;
    private readonly int priceColumn;
    private readonly int costColumn;
    private readonly int taxColumn;
    private readonly bool priceHasTax;
    private readonly bool costHasTax;
    private readonly double? headedRate;

    public Tax(Layout layout, Notes notes)
    {
        this.layout = layout;
        this.notes = notes;
        priceColumn = layout.FirstOf(Field.Revenue, Field.GrossRevenue, Field.UnitPrice);
        costColumn = layout.FirstOf(Field.TotalCost, Field.UnitCost);
        taxColumn = layout.FirstOf(Field.TaxRate, Field.Tax, Field.UnitTax);
        priceHasTax = TaxWords.Includes(PriceHeader) || (IsAskedFor && !IsPriceNet);
        costHasTax = TaxWords.Includes(layout.Header[costColumn].Text);
        headedRate = TaxWords.Includes(PriceHeader) ? TaxWords.RateIn(PriceHeader) : null;
    }

    private double? GivenRate => layout.Settings.Options.TaxRate ?? headedRate;

    private bool IsAskedFor =>
        layout.Settings.Options.PricesIncludeTax || layout.Settings.Options.TaxRate is not null;

    private bool IsPriceNet => TaxWords.Excludes(PriceHeader) || layout.TaxComesOnTop;

    private string PriceHeader => layout.Header[priceColumn].Text;

    /// <summary>Says what is done about tax, and warns of what may need doing.</summary>
    /// <param name="pricesAreUsed">Whether the margins come from this file's prices.</param>
    /// <param name="ratesAreListed">Whether a catalog has each item's rate.</param>
    public void Report(bool pricesAreUsed, bool ratesAreListed)
    {
        var source = GivenRate is { } rate ? $"the rate of {Words.Show(100 * rate)}%"
            : taxColumn != Layout.None ? layout.Title(taxColumn)
            : ratesAreListed ? "the catalog's rates"
            : null;
        if (costHasTax && !layout.HasStatedMargin)
        {
            ReportTaxed(costColumn, source);
        }

        var telling = layout.FirstOf(Field.TaxRate, Field.Tax, Field.UnitTax, Field.VagueTax);
        var showsTax = layout.HasAmounts(telling) || layout.Sample.Any(row => TaxWords.RateIn(row[telling].Text) > 0);
        if (pricesAreUsed && priceHasTax)
        {
            ReportTaxed(priceColumn, source);
        }
        else if (IsAskedFor && (pricesAreUsed || layout.HasStatedMargin) && !layout.Settings.IsCatalog)
        {
            notes.Warn($"{layout.Table.Name}: no tax is taken out of prices, since "
                + (pricesAreUsed ? $"{layout.Title(priceColumn)} is without it already." : "the margin is stated."));
        }
        else if (pricesAreUsed && (showsTax || ratesAreListed) && !IsPriceNet)
        {
            notes.Warn($"{layout.Table.Name}: {(showsTax ? layout.Title(telling) : "the catalog")} shows tax, and "
                + $"{layout.Title(priceColumn)} is read as without it. If it includes the tax, which is no margin, "
                + "pass --prices-include-tax.");
        }
    }

    /// <param name="row">A sale or an item.</param>
    /// <param name="rates">As the row has them.</param>
    /// <param name="read">A field's value in the row.</param>
    /// <param name="units">What the row's totals are for.</param>
    /// <param name="listedRate">The catalog's rate for the item.</param>
    public Rates Remove(Row row, Rates rates, Func<Field, double?> read, double units, double? listedRate)
    {
        if (!(priceHasTax && rates.Price is not null) && !(costHasTax && rates.Cost is not null))
        {
            return rates;
        }

        var rate = GivenRate ?? StatedRate() ?? RateOfAmount() ?? listedRate;
        if (rate is < 0 or >= 1)
        {
            throw new BadRowException(layout.Place(row, taxColumn),
                $"{Words.Quote(row[taxColumn].Text)} makes a tax of {Words.Show(100 * rate.Value)}%", "--tax-rate 20%");
        }

        if (rate is null && (layout.Has(Field.TaxRate) || (IsAskedFor && taxColumn == Layout.None))
            && !layout.Settings.IsCatalog)
        {
            notes.Tally(NoteKind.Warning, $"{layout.Table.Name}: rows with no rate of tax keep their amounts",
                layout.Describe(row));
        }

        var factor = 1 + (rate ?? 0);
        return rates with
        {
            Price = priceHasTax ? rates.Price / factor : rates.Price,
            Cost = costHasTax ? rates.Cost / factor : rates.Cost,
        };

        // Accounts packages write a rate's name, such as "20% (VAT on Income)" or "Exempt".
        double? StatedRate() => row[layout[Field.TaxRate]] is var cell && !cell.IsEmpty && cell.AsNumber() is null
            ? TaxWords.RateIn(cell.Text)
            : TaxColumn.AsShare(read(Field.TaxRate), cell);

        double? RateOfAmount() =>
            (read(Field.UnitTax) ?? (units == 0 ? null : read(Field.Tax) / units), rates.Price) is ({ } tax, { } price)
            && price != 0
                ? Math.Abs(tax) / (Math.Abs(price) - (priceHasTax ? Math.Abs(tax) : 0))
                : null;
    }

    private void ReportTaxed(int column, string? source)
    {
        var (name, vague) = (layout.Table.Name, layout[Field.VagueTax]);
        if (source is not null)
        {
            notes.Assume($"{name}: tax is taken out of {layout.Title(column)}, by {source}.");
            return;
        }

        var lack = vague == Layout.None || layout.IsBlank(vague)
            ? $"no column is known to hold it. Pass its rate, as in --tax-rate 20%, or "
                + $"{layout.Settings.Flag("column")} tax_rate=HEADER"
            : $"{layout.Title(vague)} could be its rate ({layout.Flag(Field.TaxRate, vague)}) or its amount "
                + $"({layout.Flag(Field.Tax, vague)}). Pass one of those, or a rate, as in --tax-rate 20%";
        if (IsAskedFor)
        {
            throw new BadFileException($"{name}: the tax cannot be taken out of {layout.Title(column)}, since {lack}.");
        }

        notes.Warn($"{name}: {layout.Title(column)} includes tax, which is not taken out, since {lack}.");
    }
}
