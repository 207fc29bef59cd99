using Assortment.Solver.Engine.Rows;
using Assortment.Solver.Engine.Search;

namespace Assortment.Solver.Engine.Windows.Nodes;

/// <summary>What the floors and caps on groups still ask of the free SKUs of the node that was loaded last.</summary>
internal sealed class NodeGroups(CountGroups groups, Decisions decisions, Effort effort)
{
    private readonly int[] kept = new int[groups.Ranges.Length];
    private readonly GroupQuota[] quotas = new GroupQuota[groups.Ranges.Length];

    /// <summary>By SKU.</summary>
    public int[] GroupOf { get; } = groups.GroupOf;

    /// <summary>By group.</summary>
    public ReadOnlySpan<GroupQuota> Quotas => quotas;

    /// <summary>Whether some choice among the free SKUs can still break a floor or a cap.</summary>
    public bool AnyBinds { get; private set; }

    public GroupQuota QuotaOf(in Candidate sku) => quotas[GroupOf[sku.Sku]];

    public void Load(in Node node)
    {
        groups.Count(decisions.Keep, kept);
        Array.Clear(quotas);
        foreach (ref readonly var sku in decisions.Free(node))
        {
            kept[GroupOf[sku.Sku]] -= decisions.Keep[sku.Sku] ? 1 : 0;
            quotas[GroupOf[sku.Sku]].Free++;
        }

        AnyBinds = false;
        var ranges = groups.Ranges;
        for (var group = 0; group < quotas.Length; group++)
        {
            ref var quota = ref quotas[group];
            quota.Least = Math.Max(0, ranges[group].Min - kept[group]);
            quota.Most = Math.Min(quota.Free, ranges[group].Max - kept[group]);
            AnyBinds |= quota.Binds;
        }

        effort.Spend(GroupOf.Length / 2);
    }

    /// <summary>Loads the node, and states its quotas for solvers that know only rows.</summary>
    public List<LinearRow> RowsOf(in Node node)
    {
        Load(node);
        var members = decisions.Free(node).ToArray().ToLookup(sku => GroupOf[sku.Sku], sku => sku.Sku);
        var rows = new List<LinearRow>();
        foreach (var (group, quota) in quotas.Index())
        {
            if (quota.HasFloor)
            {
                rows.Add(new LinearRow([.. members[group].Select(sku => new Term(sku, 1))], quota.Least));
            }

            if (quota.HasCap)
            {
                rows.Add(new LinearRow([.. members[group].Select(sku => new Term(sku, -1))], -quota.Most));
            }
        }

        return rows;
    }
}

/// <summary>How many free SKUs a group has, and the least and the most of them that a list may keep.</summary>
internal struct GroupQuota
{
    public int Free;
    public int Least;
    public int Most;

    public readonly bool HasFloor => Least > 0;

    public readonly bool HasCap => Most < Free;

    public readonly bool Binds => HasFloor || HasCap;
}
