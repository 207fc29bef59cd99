namespace Assortment.Solver.Engine.Flips.Cores;

/// <summary>
/// A core seen by SKU. This takes as much memory as the core itself, and serves for one round only. So each round loads
/// its core into the same arrays, which spares a large chain most of its garbage.
/// </summary>
internal sealed class CoreColumns
{
    public Core Core { get; private set; } = new() { Positions = [], Weights = [], Pools = [], Rows = [] };

    /// <summary>For each SKU, the pools that it sells in.</summary>
    public Columns<(int Pool, double Units, double Value)> PoolsOf { get; } = new();

    /// <summary>For each SKU, the rows that it is in.</summary>
    public Columns<(int Row, double Coefficient)> RowsOf { get; } = new();

    public static CoreColumns Of(Core core)
    {
        var columns = new CoreColumns();
        columns.Load(core);
        return columns;
    }

    public void Load(Core core)
    {
        Core = core;
        LoadPools(core);
        LoadRows(core);
    }

    private void LoadPools(Core core)
    {
        var counts = new int[core.Count];
        foreach (var pool in core.Pools)
        {
            foreach (ref readonly var member in pool.Members.AsSpan())
            {
                counts[member.Sku]++;
            }
        }

        PoolsOf.Reset(counts);
        for (var index = 0; index < core.Pools.Length; index++)
        {
            foreach (var (sku, units, value) in core.Pools[index].Members)
            {
                PoolsOf.Add(sku, (index, units, value));
            }
        }
    }

    private void LoadRows(Core core)
    {
        var counts = new int[core.Count];
        foreach (var row in core.Rows)
        {
            foreach (var term in row.Terms)
            {
                counts[term.Sku]++;
            }
        }

        RowsOf.Reset(counts);
        for (var index = 0; index < core.Rows.Length; index++)
        {
            foreach (var (sku, coefficient) in core.Rows[index].Terms)
            {
                RowsOf.Add(sku, (index, coefficient));
            }
        }
    }
}
