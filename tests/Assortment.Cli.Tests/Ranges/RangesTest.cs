namespace Assortment.Cli.Tests.Ranges;

public abstract class RangesTest : ToolTest
{
    /// <summary>
    /// With <see cref="Plain"/>, keeping a SKU adds its units less 5. So one range delists c alone and gains 7, and a
    /// list for each store gains 17.
    /// </summary>
    protected const string Shops = """
        store,format,category,sku,name,units,unit_margin
        north,large,soap,a,Rose,20,1
        north,,soap,b,Lime,1,1
        north,Large,soap,c,Pine,2,1
        south,small,soap,a,Rose,1,1
        south,small,soap,b,Lime,20,1
        south,small,soap,c,Pine,1,1
        west,large,soap,a,Rose,10,1
        west,large,soap,b,Lime,3,1
        """;

    protected const string Plain = "--substitution-ratio 0 --keeping-cost 5 --min-conservation-ratio 0";

    private protected static Task<Outcome> PlanAsync(string options, string sales = Shops, int? width = null) =>
        RunAsync($"ranges - {Plain} {options}", sales, width);
}
