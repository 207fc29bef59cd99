using System.Runtime.InteropServices;
using Assortment.Benchmarks.Harness;
using Assortment.Benchmarks.Service;
using Assortment.Benchmarks.Solver;
using Assortment.Benchmarks.Tool;
using Assortment.TestKit;
using Xunit.Sdk;

// Runs the suites named, or all but the long exactness run, and prints their figures as Markdown tables.
var suites = new Dictionary<string, Func<Scorecard, Task>>
{
    ["iowa"] = Synchronous(IowaSuite.WithoutRules),
    ["rules"] = Synchronous(IowaSuite.WithRules),
    ["analyses"] = AnalysisSuite.RunAsync,
    ["shares"] = ShareSuite.RunAsync,
    ["limits"] = LimitSuite.RunAsync,
    ["loyalty"] = Synchronous(LoyaltySuite.Run),
    ["ranges"] = Synchronous(RangeSuite.Run),
    ["shelf"] = Synchronous(HardSuite.Shelf),
    ["hard"] = Synchronous(HardSuite.HardFamilies),
    ["scale"] = Synchronous(ScaleSuite.Run),
    ["calls"] = CallSuite.RunAsync,
    ["stores"] = ThroughputSuite.ManyStoresAsync,
    ["chain"] = ThroughputSuite.ChainAsync,
    ["threads"] = ThroughputSuite.ThreadsAsync,
    ["load"] = LoadSuite.RunAsync,
    ["memory"] = MemorySuite.RunAsync,
    ["budget"] = BudgetSuite.RunAsync,
    ["start"] = StartSuite.RunAsync,
    ["import"] = ImportSuite.RunAsync,
    ["exactness"] = Synchronous(ExactnessSuite.Run),
};
if (args.FirstOrDefault(name => !suites.ContainsKey(name)) is { } unknown)
{
    Console.Error.WriteLine($"There is no suite '{unknown}'. Choose from: {string.Join(", ", suites.Keys)}.");
    return 2;
}

var platform = $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.OSDescription}";
Console.WriteLine($"{platform}, {Environment.ProcessorCount} cores");
var scorecard = new Scorecard();
var usedStandIn = false;
IowaData.AllowStandIn(onUse: () => usedStandIn = true);
foreach (var name in args.Length > 0 ? args : suites.Keys.Except(["exactness"]))
{
    scorecard.Begin(name);
    usedStandIn = false;
    try
    {
        await suites[name](scorecard);
    }
    catch (SkipException skip)
    {
        Console.WriteLine($"\nSkipped in `{name}`: {skip.Message.Split('$')[^1]}");
    }

    if (usedStandIn)
    {
        Console.WriteLine($"\n**Stand-in:** `{name}` ran on seeded, made-up stores; the Iowa tables are missing.");
    }
}

return scorecard.AreAllTargetsMet ? 0 : 1;

static Func<Scorecard, Task> Synchronous(Action<Scorecard> suite) => scorecard => Task.Run(() => suite(scorecard));
