using Assortment.Solver.Model;
using Assortment.TestKit;

namespace Assortment.Solver.Tests.Model;

public class EvaluatorTests
{
    [Fact]
    public void Gives_the_objective_and_the_papers_indicators()
    {
        var metrics = Evaluator.Evaluate(Tiny.FourSkus, [true, false, true, true]);

        Assert.Equal(80, metrics.InitialObjective, 9);
        Assert.Equal(84.4, metrics.Objective, 9);
        Assert.Equal(0.75, metrics.SkuRetainedRatio);
        Assert.Equal(0.6, metrics.VolumeRetainedRatio);
        Assert.Equal(80.0 / 104, metrics.ValueRetainedRatio);
        Assert.Equal(5.04, metrics.SubstitutedUnits, 9);
        Assert.Equal(6.96, metrics.LostUnits, 9);
    }

    [Fact]
    public void Loses_all_demand_when_no_kept_sku_sells()
    {
        var metrics = Evaluator.Evaluate(Tiny.Of([0, 5], [1, 1], new Parameters(1, 2, 0)), [true, false]);

        Assert.Equal((-2, 0, 5), (metrics.Objective, metrics.SubstitutedUnits, metrics.LostUnits));
    }

    [Fact]
    public void Leaves_a_ratio_unset_where_its_denominator_is_zero()
    {
        var metrics = Evaluator.Evaluate(Tiny.Of([], [], Parameters.Default), []);

        Assert.All([metrics.SkuRetainedRatio, metrics.VolumeRetainedRatio, metrics.ValueRetainedRatio], Assert.Null);
    }

    [Fact]
    public void Agrees_with_the_oracle_and_its_projections_add_up()
    {
        foreach (var problem in Enumerable.Range(0, 300).Select(seed => RandomProblems.Awkward(seed, maxSkus: 5)))
        {
            foreach (var keep in BruteForce.AllLists(problem.Skus.Length))
            {
                var metrics = Evaluator.Evaluate(problem, keep);
                var projections = problem.Skus.Where((_, index) => keep[index])
                    .Select(sku => Evaluator.Project(problem, metrics, sku)).ToList();

                Assert.Equal(BruteForce.Profit(problem, keep), metrics.Objective, 1e-9);
                Assert.Equal(metrics.Objective, projections.Sum(sku => sku.Profit), 1e-9);
                Assert.Equal(metrics.TotalUnits, projections.Sum(sku => sku.Units) + metrics.LostUnits, 1e-9);
            }
        }
    }
}
