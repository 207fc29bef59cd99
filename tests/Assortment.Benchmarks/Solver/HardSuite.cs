using Assortment.Benchmarks.Harness;
using Assortment.TestKit;

namespace Assortment.Benchmarks.Solver;

/// <summary>
/// Made-up categories on which CBC is stopped early. Its time then counts as its limit, in its favour.
/// </summary>
internal static class HardSuite
{
    private const int Seeds = 5;
    private const double CbcTimeLimit = 1;

    public static void HardFamilies(Scorecard scorecard)
    {
        foreach (var (name, draw) in Families.Hard)
        {
            foreach (var size in (int[])[90, 1000])
            {
                var problems = Enumerable.Range(0, Seeds).Select(seed => draw(size, seed)).ToList();
                var ours = Timing.Medians(0.3, problems, problem => Solves.Proven(problem));
                var onCbc = problems.ConvertAll(problem => Solves.OnCbc(problem, CbcTimeLimit));
                var provenByCbc = onCbc.Count(run => run.Objective is not null);
                scorecard.AtLeast(
                    $"{name}, {size:N0}",
                    $"slowest {Show.Time(ours.Max())}; CBC proved {provenByCbc} of {Seeds}",
                    onCbc.Zip(ours).Min(pair => pair.First.Seconds / pair.Second),
                    target: 1);
            }
        }
    }

    public static void Shelf(Scorecard scorecard)
    {
        var problems = Enumerable.Range(0, Seeds).Select(seed => Families.Shelf(1000, seed)).ToList();
        var ours = Timing.Medians(0, problems, problem => Solves.Proven(problem));
        var provenByCbc = problems.Zip(ours).Count(
            pair => Solves.OnCbc(pair.First, 30 * pair.Second).Objective is not null);
        scorecard.Check(
            "1,000 SKUs, a count cap, a space cap and 80 brand floors",
            $"all {Seeds} proven, in {Show.Time(ours.Min())} to {Show.Time(ours.Max())}",
            $"CBC proved {provenByCbc} in 30× the time",
            "CBC proves none",
            provenByCbc == 0 && problems.TrueForAll(problem => Solves.Proven(problem).HasList));
    }
}
