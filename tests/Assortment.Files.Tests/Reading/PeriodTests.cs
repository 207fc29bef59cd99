namespace Assortment.Files.Tests.Reading;

public class PeriodTests
{
    private const string Header = "Date;SKU;Qty;Unit Margin / ";
    private const string Months = Header + "2025-04;a;99;9 / 2025-05;a;10;1 / 2025-06;a;30;3 / 2025-07;b;5;1";

    [Theory]
    [InlineData(Months, null, true)]
    [InlineData("SKU;Unit Margin;2026-01;2026-02 / a;2;1;3", null, true)]
    [InlineData("SKU;Qty;Unit Margin / a;1;2", 3.0, true)]
    [InlineData("SKU;Qty;Unit Margin / a;1;2", null, false)]
    public void Units_are_known_to_be_monthly_from_dates_or_a_number_of_months(
        string sales, double? periods, bool isMonthly) =>
        Assert.Equal(isMonthly, Import(sales, new() { Periods = periods }).IsMonthly);

    [Theory]
    [InlineData("2026-03-31T23:59:59-05:00")]
    [InlineData("2026-03-14 10:22:01 +0300")]
    [InlineData("3/14/2026 1:05 PM")]
    [InlineData("14.03.2026")]
    [InlineData("14/03/26")]
    [InlineData("03/03/2026")]
    [InlineData("14-Mar-26")]
    [InlineData("Saturday, March 14th, 2026")]
    [InlineData("14 Mart 2026")]
    [InlineData("2026年3月14日")]
    [InlineData("20260314")]
    [InlineData("202603")]
    [InlineData("03/2026")]
    [InlineData("46095")]
    public void A_date_is_read_as_people_write_it(string date) => Assert.Equal(
        "a 1 2", Import($"{Header}{date};a;1;2", new() { From = "2026-03", To = "2026-03" }).Summary());

    [Theory]
    [InlineData("dmy", "2026-04")]
    [InlineData("mdy", "2026-03")]
    public void An_ambiguous_date_needs_the_option(string order, string month)
    {
        const string File = Header + "03/04/2026;a;1;2";

        Assert.Matches("row 2, column \"Date\".*--date-order dmy.*--date-order mdy", Refusal(File));
        Assert.Equal("a 1 2", Import(File, new() { DateOrder = order, From = month, To = month }).Summary());
    }

    [Theory]
    [InlineData("13/04/2026;a;1;2 / 04/13/2026;a;1;2", "row 3, column \"Date\": \"04/13/2026\" is not a date with the "
        + "day first")]
    [InlineData("2026-02-30;a;1;2", "\"2026-02-30\" is not a date")]
    [InlineData(";a;1;2", "\"\" is not a date")]
    public void An_impossible_date_is_refused(string rows, string message) =>
        Assert.Contains(message, Refusal(Header + rows));

    [Fact]
    public void Units_are_the_mean_over_the_window_and_margins_are_weighted_by_units()
    {
        var result = Import(Months, new() { From = "2025-05", To = "2025-06" });

        Assert.Equal("a 20 2.5", result.Summary());
        Assert.Contains("left out 2 rows", result.Said(NoteKind.Assumption));
        Assert.Contains("not in the table (1): \"b\"", result.Said(NoteKind.Warning));
    }

    [Fact]
    public void A_plan_reads_the_same_months_a_year_earlier() =>
        Assert.Equal("a 20 2.5", Import(Months, new() { PlanFor = "2026-05..2026-06" }).Summary());

    [Fact]
    public void Months_without_sales_are_refused_in_the_terms_that_they_were_asked_in()
    {
        Assert.Contains("--plan-for reads the year before", Refusal(Months, new() { PlanFor = "2030-05..2030-06" }));
        Assert.DoesNotContain("--", Refusal(Months, new() { From = "2030-05" }));
    }

    [Fact]
    public void A_window_past_the_data_gets_a_warning()
    {
        var result = Import(Months, new() { From = "2025-07", To = "2025-08" });

        Assert.Equal("b 2.5 1", result.Summary());
        Assert.Contains("(1): 2025-08", result.Said(NoteKind.Warning));
    }

    [Fact]
    public void With_no_window_the_span_is_scaled_by_days()
    {
        var result = Import(Header + "2026-01-10;a;40;1 / 2026-02-02;a;10;1 / 2026-03-10;a;10;1");

        Assert.Equal(30.4375, result.Rows[0].Units);
        Assert.Contains("2026-01-10 to 2026-03-10, 60 days", result.Said(NoteKind.Assumption));
    }

    [Theory]
    [InlineData(Header + "2026-01-01;a;5;2 / 2026-02-01;a;15;2")]
    [InlineData(Header + "2026-01-31;a;5;2 / 2026-02-28;a;15;2")]
    [InlineData("Year;Month;SKU;Qty;Unit Margin / 2025;12;a;5;2 / 2026;Jan;a;15;2")]
    [InlineData("Month;SKU;Qty;Unit Margin / January;a;5;2 / February;a;15;2")]
    [InlineData("SKU;Unit Margin;Jan;Feb;Total Qty;Mar / a;2;5;15;30;10")]
    [InlineData("SKU;Unit Margin;Oca-26;Şub-26;Toplam / a;2;5;15;20")]
    [InlineData("SKU;2026-01;2026-02;Revenue;COGS / a;5;15;100;60")]
    [InlineData("SKU;Unit Cost;Qty Jan 2026;Sales Jan 2026;Qty Feb 2026;Sales Feb 2026 / a;3;5;40;15;60")]
    [InlineData(";;Jan 2026;;Feb 2026; / SKU;Unit Cost;Qty;Sales;Qty;Sales / a;3;5;40;15;60")]
    [InlineData("Date;Type;SKU;Qty;Net Sales;Unit Cost / 2026-03;Sale;a;12;60;3 / 2026-03;Refund;a;2;10;3")]
    [InlineData("Date;SKU;Qty;Net Sales;Unit Cost / 2026-03;a;12;60;3 / 2026-03;a;2;-10;3")]
    [InlineData("Date;SKU;Qty;Net Sales;Unit Cost / 2026-03;a;12;60;3 / 2026-03;a;-2;10;3")]
    [InlineData("Date;SKU;Qty;Net Sales;Unit Cost / 2026-03;a;10;60;3 / 2026-03;a;0;-10;3")]
    public void Months_and_returns_come_in_many_shapes(string file) => Assert.Equal("a 10 2", Import(file).Summary());

    [Theory]
    [InlineData("SKU;Unit Margin;Jan 2026;Feb 2026;Mar 2026 / a;2;99;5;15")]
    [InlineData("SKU;Unit Margin;Jan;Feb;Mar / a;2;99;5;15")]
    public void A_window_chooses_among_month_columns(string file) =>
        Assert.Equal("a 10 2", Import(file, new() { From = "2026-02", To = "2026-03" }).Summary());

    [Theory]
    [InlineData("Week;SKU;Qty;Unit Margin / 2026-01;a;7;2 / 2026-02;a;7;2")]
    [InlineData("Week;SKU;Qty;Unit Margin / 2026-W53;a;7;2 / 2027-W01;a;7;2")]
    [InlineData("Week;SKU;Qty;Unit Margin / 202601;a;7;2")]
    [InlineData("Year;Week;SKU;Qty;Unit Margin / 2026;1;a;7;2 / 2026;2;a;7;2")]
    public void A_week_number_is_not_taken_for_a_month(string file) =>
        Assert.Equal(30.4375, Import(file).Rows[0].Units);

    [Theory]
    [InlineData("2026-07-01")]
    [InlineData("31.07.2026 18:02")]
    [InlineData("2026-07-15")]
    public void One_day_is_one_day_wherever_it_falls(string date)
    {
        var result = Import($"{Header}{date};a;2;1");

        Assert.Equal("a 60.875 1", result.Summary());
        Assert.Contains("covers only 1 day", result.Said(NoteKind.Warning));
    }

    [Theory]
    [InlineData("Month;SKU;Qty;Unit Margin / 2026-07-01;a;2;1")]
    [InlineData("Monat;SKU;Qty;Unit Margin / 31.07.2026;a;2;1")]
    [InlineData("SKU;Unit Margin;2026-07 / a;1;2")]
    public void A_lone_date_that_is_headed_as_a_month_is_one(string file) =>
        Assert.Equal("a 2 1", Import(file).Summary());

    [Theory]
    [InlineData("Päivä;SKU;Qty;Unit Margin / 10.1.2026;a;40;1 / 2.2.2026;a;10;1 / 10.3.2026;a;10;1 / 20.1.2026;a;0;1")]
    [InlineData("SKU;Made;Päivä;Qty;Unit Margin / a;2020-05-05;20260110;50;1 / a;2020-05-05;20260310;10;1 / "
        + "b;2021-01-01;20260202;0;1")]
    public void Dates_of_sale_are_found_under_any_header(string file)
    {
        var result = Import(file);

        Assert.Equal(30.4375, result.Rows[0].Units);
        Assert.Contains("\"Päivä\" holds dates, and is read as the date", result.Said(NoteKind.Assumption));
    }

    [Fact]
    public void A_date_that_each_product_has_once_is_named_and_not_used()
    {
        var result = Import("SKU;Last delivery;Qty;Unit Margin / a;2026-01-10;4;1 / b;2026-06-20;5;1");

        Assert.Equal("a 4 1; b 5 1", result.Summary());
        Assert.Contains("--column \"date=Last delivery\"", result.Said(NoteKind.Warning));
    }

    [Fact]
    public void A_sku_that_is_blank_throughout_the_window_is_left_out_of_that_store_while_a_zero_stays()
    {
        var result = Import(
            "Store;SKU;Unit Margin;2026-01;2026-02;2026-03 / N;a;1;4;4;4 / S;a;1;4;; / S;b;1;4;0;",
            Options("from 2026-02 | to 2026-03"));

        Assert.Equal("N  a 4 1; S  b 0 1", result.Summary());
        Assert.Contains("not in the table (1): \"a\" in \"S\"", result.Said(NoteKind.Warning));
    }

    [Fact]
    public void Periods_divide_the_units_and_not_the_margin() =>
        Assert.Equal("a 10 2", Import("SKU,Qty,Gross Profit / a,60,120", new() { Periods = 6 }).Summary());

    [Fact]
    public void Options_that_cannot_apply_are_refused()
    {
        Assert.Contains("run from 2025-04 to 2025-07", Refusal(Months, new() { From = "2026-01" }));
        Assert.Contains("ends before it begins", Refusal(Months, new() { From = "2025-06", To = "2025-05" }));
        Assert.Contains("YYYY-MM", Refusal(Months, new() { To = "May" }));
        Assert.Contains("only one of", Refusal(Months, new() { From = "2025-05", Periods = 2 }));
        Assert.Contains("--periods is", Refusal(Months, new() { Periods = double.NaN }));
        Assert.Contains("has no dates", Refusal("SKU,Qty,Unit Margin / a,1,2", new() { From = "2025-05" }));
    }
}
