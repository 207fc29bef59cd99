namespace Assortment.Files.Tests.Reading;

public class ProductTests
{
    private const string Toys = "Category,SKU,Name,Qty,Price,Unit Cost / Toys,K1,Top,4,3,1 / Toys,K10,Ball,3,3,1 / ";

    [Theory]
    [InlineData("Postage & Packing", "3.5")]
    [InlineData("Standard Shipping", "")]
    [InlineData("Shipping - Royal Mail", "0")]
    [InlineData("Versandkosten", "2")]
    [InlineData("Kargo Ücreti", "0")]
    [InlineData("Tips", "0")]
    [InlineData("Tip (card)", "")]
    [InlineData("Carrier bag charge", "0")]
    [InlineData("Gift Card $25", "")]
    [InlineData("Corner Shop Gift Voucher", "5")]
    [InlineData("Card processing fee", "0")]
    [InlineData("Custom Amount", "")]
    [InlineData("Service Charge 12.5%", "")]
    [InlineData("送料", "0")]
    public void A_line_that_is_no_product_is_left_out_and_named(string name, string cost)
    {
        var result = Import($"{Toys}Other,X1,{name},2,5,{cost}");

        Assert.Equal("Toys K1 4 2; Toys K10 3 2", result.Summary());
        Assert.Contains($"--keep-non-products keeps them (1): \"X1\" (\"{name}\")", result.Said(NoteKind.Warning));
    }

    [Theory]
    [InlineData("Postage Stamp Album", "0")]
    [InlineData("Tips & Tricks", "0")]
    [InlineData("Gift Card Holder", "0")]
    [InlineData("Manual Coffee Grinder", "0")]
    [InlineData("Fitbit Charge 5", "0")]
    [InlineData("La Fée", "0")]
    [InlineData("Delivery Van", "0")]
    [InlineData("PG Tips", "0")]
    [InlineData("Grüne Fee", "3")]
    [InlineData("Manual", "3")]
    [InlineData("Porto", "3")]
    public void A_product_with_such_a_word_stays(string name, string cost) =>
        Assert.Equal(name, Import($"{Toys}Toys,X1,{name},2,5,{cost}").Rows[^1].Name);

    [Fact]
    public void Without_costs_a_category_of_fees_is_left_out_but_not_one_of_delivered_meals() => Assert.Equal(
        "Delivery Pie 1 2",
        Import("Category,Item,Qty,Price / Delivery,Pie,1,4 / Fees,Corkage,2,5", Options("assume-margin 0.5"))
            .Summary());

    [Fact]
    public void An_option_keeps_them_and_so_does_the_clean_table()
    {
        Assert.Equal(3, Import($"{Toys}Toys,P,Postage,2,5,1", Options("keep-non-products")).Rows.Count);
        Assert.Equal("Postage 2 4", Import("sku,units,unit_margin / Postage,2,4").Summary());
    }

    [Theory]
    [InlineData("exclude k1", "K10 S")]
    [InlineData("exclude K*", "S")]
    [InlineData("exclude *sample* | exclude B?ll", "K1")]
    [InlineData("exclude toys", "S")]
    public void Patterns_leave_out_whole_skus_names_or_categories(string options, string skus) => Assert.Equal(
        skus.Split(' '), Import($"{Toys}Misc,S,Free Sample,1,2,1", Options(options)).Rows.Select(row => row.Sku));

    [Fact]
    public void A_pattern_that_matches_nothing_or_everything_is_named()
    {
        Assert.Contains("\"Bal\" matches no whole", Import(Toys, Options("exclude Bal")).Said(NoteKind.Warning));
        Assert.Contains("every product is left out", Refusal(Toys, Options("exclude *")));
    }

    [Theory]
    [InlineData("Item,Qty,Unit Margin / oat  milk 1l,1,2 / Oat Milk 1 l,5,2 / OAT MILK 1L,2,2", "Oat Milk 1 l 8 2")]
    [InlineData("SKU,Item,Qty,Unit Margin / ,IŞIL,1,2 / ,Işıl,3,2", "Işıl 4 2")]
    [InlineData("Item,Qty,Unit Margin / Nail 1 25,1,2 / Nail 12 5,3,2", "Nail 1 25 1 2; Nail 12 5 3 2")]
    [InlineData("SKU,Qty,Unit Margin / ab,1,2 / AB,3,2", "ab 1 2; AB 3 2")]
    public void Names_but_not_codes_are_one_apart_from_case_and_spacing(string file, string summary) =>
        Assert.Equal(summary, Import(file).Summary());
}
