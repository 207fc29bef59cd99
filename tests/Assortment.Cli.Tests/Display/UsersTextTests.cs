using Assortment.Cli.Display;

namespace Assortment.Cli.Tests.Display;

public sealed class UsersTextTests : ToolTest
{
    private const string Awkward = "store,category,sku,name,units,unit_margin\n"
        + "[red]x,[/]gel :smile:,=1+1,\"@[bold]A\e[2J\u009b1m\u202eB\",0,1\n";

    [Theory]
    [InlineData(null)]
    [InlineData(80)]
    public async Task Markup_is_shown_as_typed_and_control_codes_are_not_sent(int? width)
    {
        var output = (await RunAsync("solve -", Awkward, width)).Succeeded().Output;

        Assert.Contains("Store '[red]x'", output);
        Assert.Contains("[/]gel :smile:", output);
        Assert.Contains("@[bold]A", output);
        AssertNoControlCodes(output);
    }

    [Theory]
    [InlineData("solve - --format csv")]
    [InlineData("solve - --format json")]
    [InlineData("import -")]
    public async Task Data_on_a_screen_has_no_control_codes(string commandLine) =>
        AssertNoControlCodes((await RunAsync(commandLine, Awkward, width: 80)).Succeeded().Output);

    [Fact]
    public async Task Messages_have_no_control_codes() =>
        AssertNoControlCodes((await RunAsync("solve - --store a\e[2J", Tiny)).Exited(2).Error);

    [Fact]
    public async Task Csv_cells_do_not_begin_a_formula()
    {
        var row = Assert.Single((await RunAsync("solve - --format csv", Awkward)).Succeeded().Csv);

        Assert.Equal("'=1+1", row["sku"]);
        Assert.StartsWith("'@", row["name"]);
    }

    [Fact]
    public void Each_control_code_becomes_one_harmless_character() =>
        Assert.Equal("a\uFFFD[0m b\uFFFD ş日", PlainText.Of("a\e[0m\nb\u202e\tş日"));

    private static void AssertNoControlCodes(string text) =>
        Assert.DoesNotContain(text, character => character is '\e' or '\u009b' or '\u202e');
}
