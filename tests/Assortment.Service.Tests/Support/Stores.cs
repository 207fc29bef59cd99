using Google.Protobuf.WellKnownTypes;
using Model = Assortment.Solver.Model;

namespace Assortment.Service.Tests.Support;

/// <summary>Requests for the tests.</summary>
internal static class Stores
{
    /// <summary>See <see cref="Tiny.FourSkus"/>: it earns 80 as it is, and 84.4 without sku1.</summary>
    public static Category FourSkus(string id = "four") => From(Tiny.FourSkus, id);

    public static Store Small() => new("small", FourSkus());

    /// <summary>The four SKUs, solved only once <see cref="GatedSolver.Release"/> is called with the id.</summary>
    public static Category Held(string id) => Marked(id, $"#held:{id}");

    /// <summary>The four SKUs, solved at once but on a solver thread.</summary>
    public static Category Brief(string id) => Marked(id, "#brief");

    public static Store AllHeld(params string[] ids) => new("held", ids.Select(Held));

    /// <summary>Like a real category: a few SKUs sell most. With hundreds, the paper's MILP takes minutes.</summary>
    public static Category Plausible(string id, int skuCount, int seed = 1)
    {
        var random = new Random(seed);
        return new(id, Enumerable.Range(0, skuCount).Select(index => new Sku(
            $"sku{index}",
            Math.Round(Math.Exp(random.NextDouble() * 6 - 2), 2),
            Math.Round(random.NextDouble() * 9, 2))));
    }

    /// <summary>The four SKUs with brands, tags and space, under the given rules and no floor on the volume.</summary>
    public static Store WithRules(params Rule[] rules)
    {
        var category = FourSkus();
        category.Parameters.MinConservationRatio = 0;
        category.Rules.AddRange(rules);
        (string Brand, string[] Tags)[] labels = [("A", ["x", "x"]), ("A", ["y"]), ("B", ["x", "y"]), ("", ["z"])];
        foreach (var (sku, (brand, tags)) in category.Skus.Zip(labels))
        {
            (sku.Brand, sku.Space) = (brand, 1.5);
            sku.Tags.AddRange(tags);
        }

        return new("", category);
    }

    /// <summary>A sweep of all three parameters, with the SKUs in each point.</summary>
    public static SweepRequest Grid(Store store, int valuesPerAxis)
    {
        var values = Enumerable.Range(0, valuesPerAxis).Select(step => (double)step / valuesPerAxis);
        Parameter[] parameters = [Parameter.KeepingCost, Parameter.SubstitutionRatio, Parameter.MinConservationRatio];
        var axes = parameters.Select(parameter => new Axis(parameter, values));
        return new() { Store = store, IncludeSkus = true, Axes = { axes } };
    }

    public static SolveOptions Within(double seconds) =>
        new() { TimeLimit = Duration.FromTimeSpan(TimeSpan.FromSeconds(seconds)) };

    /// <summary>Each loyalty becomes an attribute, whose values are the numbers of its groups.</summary>
    public static Category From(Model.CategoryProblem problem, string id)
    {
        var category = new Category(id, problem.Skus.Select(From))
        {
            Parameters = new()
            {
                SubstitutionRatio = problem.Parameters.SubstitutionRatio,
                KeepingCost = problem.Parameters.KeepingCost,
                MinConservationRatio = problem.Parameters.MinConservationRatio,
            },
            Rules = { problem.Rules.Select(rule => RuleMessages.From(rule, problem)) },
        };
        foreach (var (index, loyalty) in problem.Loyalties.Index())
        {
            category.Parameters.Loyalty[$"a{index}"] = loyalty.Share;
            foreach (var (sku, group) in category.Skus.Zip(loyalty.GroupOf))
            {
                sku.Attributes[$"a{index}"] = $"{group}";
            }
        }

        return category;
    }

    /// <summary>The four SKUs, of the brands A, A, B and none, and the sizes big, small, small and big.</summary>
    public static Category Labelled(string id)
    {
        var category = FourSkus(id);
        (string Brand, string Size)[] labels = [("A", "big"), ("A", "small"), ("B", "small"), ("", "big")];
        foreach (var (sku, (brand, size)) in category.Skus.Zip(labels))
        {
            sku.Brand = brand;
            sku.Attributes["size"] = size;
        }

        return category;
    }

    private static Sku From(Model.Sku sku)
    {
        var message = new Sku(sku.Id, sku.Units, sku.UnitMargin)
        {
            Brand = sku.Brand,
            Space = sku.Space,
            Listing = System.Enum.TryParse<Listing>(sku.Listing.ToString(), out var listing) ? listing : default,
        };
        if (sku.KeepingCost is { } cost)
        {
            message.KeepingCost = cost;
        }

        return message;
    }

    private static Category Marked(string id, string marker)
    {
        var category = FourSkus(id);
        category.Skus[0].Brand = marker;
        return category;
    }
}
