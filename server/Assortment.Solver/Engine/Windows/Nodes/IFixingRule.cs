using Assortment.Solver.Model;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>
/// A reduction that decides free SKUs one by one. As a struct it is inlined into the loop that applies it.
/// </summary>
internal interface IFixingRule
{
    Listing Decide(in Candidate sku);
}
