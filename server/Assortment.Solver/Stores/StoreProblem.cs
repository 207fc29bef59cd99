using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Stores;

/// <summary>The categories of one store. Results name a category by its position here.</summary>
public sealed record StoreProblem(ImmutableArray<CategoryProblem> Categories);
