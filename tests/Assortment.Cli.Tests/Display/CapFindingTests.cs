using Assortment.Cli.Results;
using Assortment.V1;

namespace Assortment.Cli.Tests.Display;

public class CapFindingTests
{
    [Theory]
    [InlineData(SolveStatus.Feasible, 0, "time ran out before the proof; the store's gap is 1.50%.")]
    [InlineData(SolveStatus.NotFound, 5, "more: time ran out before a list was found.")]
    public void An_unproven_cap_is_one_line_for_the_store(SolveStatus status, int code, string text)
    {
        var response = new SolveResponse
        {
            Summary = new() { Status = status, Bound = 203, Metrics = new() { Objective = 200 } },
            Categories =
            {
                Enumerable.Range(0, 100).Select(
                    index => new CategoryResult { CategoryId = $"category{index}", Status = status, Gap = 0 }),
            },
        };

        var finding = Assert.Single(Finding.Of(new Store { MaxSkus = 500 }, response));

        Assert.Equal(code, (int)finding.Code);
        Assert.Contains(text, finding.Text);
    }
}
