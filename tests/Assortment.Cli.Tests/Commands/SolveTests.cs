using System.Globalization;
using Assortment.TestKit;
using Assortment.V1;

namespace Assortment.Cli.Tests.Commands;

public sealed class SolveTests : ToolTest
{
    [Fact]
    public async Task Shares_may_be_typed_in_percent()
    {
        var outcome = await RunAsync("solve - --substitution-ratio 35% --min-conservation-ratio 90%", Tiny);

        Assert.Contains("s = 0.35, c = 1, d = 0.9", outcome.Output);
        (await RunAsync("solve - --keeping-cost 5%", Tiny)).Refused("--keeping-cost is '5%'");
    }

    [Fact]
    public async Task The_table_shows_profit_indicators_parameters_and_what_to_delist()
    {
        var run = (await RunAsync($"solve - {TinyOptions}", Tiny)).Succeeded();

        Assert.StartsWith(
            """
            The store: profit +4.40 per period (+5.5%), proven optimal
            That is 6.00 of keeping cost saved, less 1.60 of margin lost.
            The list earns less than today's if c is below 1.60, or if s is below 33.75%.
            s = 0.42, c = 6, d = 0.6

            Category  Before  After   Gain  Kept      A      B      C
            soap       80.00  84.40  +4.40   3/4  0.750  0.600  0.769

            Delist 1 SKU:

            Category  SKU  Name   Units  Adds  Cost  Lost  To   Why
            soap      002  Plain  12.00  1.60  6.00  6.96  003  Easily replaced*

            """,
            run.Output);
        Assert.Empty(run.Error);
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("cp-sat")]
    [InlineData("paper-milp")]
    public async Task Csv_has_a_row_per_sku_whose_profits_add_up_to_the_optimum(string method)
    {
        var run = (await RunAsync($"solve - {TinyOptions} --method {method} --format csv", Tiny)).Succeeded();

        Assert.Equal(
            "store,category,sku,name,brand,units,unit_margin,decision,projected_units,projected_profit,status,"
            + "reason,incremental_margin,cost_to_keep,lost_units,moves_to,blocked_by,rests_on_s,why",
            run.Lines[0]);
        Assert.StartsWith(",soap,002,Plain,Alba,12,2,delist,0,0,optimal,", run.Lines[2]);
        Assert.Equal(84.4, run.Csv.Sum(row => row.Number("projected_profit")), 1e-9);
    }

    [Fact]
    public async Task Json_is_a_response_per_store_and_line_in_the_files_order()
    {
        var run = (await RunAsync($"solve {Sample} --format json")).Succeeded();

        Assert.Equal(
            ["A-large", "A-medium", "A-small", "B-large", "B-medium", "B-small"],
            run.Lines.Select(line => SolveResponse.Parser.ParseJson(line).Summary.StoreId));
        Assert.Contains("\"keep\": false", run.Output);
    }

    [Fact]
    public async Task Each_option_reaches_the_service()
    {
        var run = await RunAsync(
            "solve - --substitution-ratio 0.3 --keeping-cost 2.5 --min-conservation-ratio 0.7 --method paper-milp "
            + "--time-limit 60 --relative-gap 0 --format json",
            Tiny);

        var result = SolveResponse.Parser.ParseJson(run.Succeeded().Output).Categories[0];
        Assert.Equal(
            new Parameters { SubstitutionRatio = 0.3, KeepingCost = 2.5, MinConservationRatio = 0.7 },
            result.Parameters);
        Assert.NotEqual(0, result.Stats.OrToolsSolves);
    }

    [Theory]
    [InlineData("--store south", "south/soap")]
    [InlineData("--store south --store north", "north/soap north/gel south/soap")]
    [InlineData("--category gel", "north/gel")]
    public async Task Stores_and_categories_can_be_chosen(string options, string expected)
    {
        var rows = (await RunAsync($"solve - {options} --format csv", Chain)).Succeeded().Csv;

        Assert.Equal(expected.Split(' '), rows.Select(row => $"{row["store"]}/{row["category"]}").Distinct());
    }

    [Theory]
    [InlineData("listing", "must_keep", "")]
    [InlineData("keeping_cost", "0", "")]
    [InlineData("listing", "", "002")]
    public async Task Optional_columns_change_the_list(string column, string cell, string delisted)
    {
        var file = $"""
            category,sku,units,unit_margin,{column}
            soap,001,4,6,
            soap,002,12,2,{cell}
            soap,003,7,3,
            soap,004,7,5,
            """;

        Assert.Equal(delisted, (await RunAsync($"solve - {TinyOptions} --format csv", file)).Succeeded().Delisted);
    }

    [Theory]
    [InlineData("table")]
    [InlineData("csv")]
    public async Task The_culture_changes_neither_options_nor_output(string format)
    {
        var commandLine = $"solve {Sample} --store B-large --keeping-cost 1.5 --format {format}";
        var expected = (await RunAsync(commandLine)).Succeeded();

        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (culture.NumberFormat.NumberDecimalSeparator, culture.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = culture;

        Assert.Equal(expected, await RunAsync(commandLine));
    }

    [Fact]
    public async Task Every_iowa_category_is_proven_optimal()
    {
        var file = Quoted(Repository.OutsideFile("data/iowa_stores.csv"));

        var run = (await RunAsync($"solve {file} --keeping-cost 10 --format json")).Succeeded();

        var results = run.Lines.SelectMany(line => SolveResponse.Parser.ParseJson(line).Categories).ToList();
        Assert.Equal(1516, results.Count);
        Assert.All(results, result => Assert.Equal(SolveStatus.Optimal, result.Status));
    }
}
