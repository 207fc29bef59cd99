using System.Runtime.InteropServices;

namespace Assortment.Server.Memory;

/// <summary>The memory of this process, managed and native. A test puts its own figures in place.</summary>
internal class ProcessMemory
{
    /// <summary>Beside the budget: the runtime's own objects, and room for the collector to work in.</summary>
    private const long OwnHeapBytes = 120 * MemoryBudget.Megabyte;

    /// <summary>
    /// Makes the collector itself keep the heap near the budget. A collection that the watch asks for can wait seconds
    /// behind a background one, while new calls fill the room that ended ones have only seemed to leave.
    /// </summary>
    public static void LimitHeapTo(long budgetBytes)
    {
        var limit = budgetBytes + OwnHeapBytes;
        var memory = GC.GetGCMemoryInfo();
        if (limit < memory.TotalAvailableMemoryBytes && limit > memory.TotalCommittedBytes)
        {
            AppContext.SetData("GCHeapHardLimit", (ulong)limit);
            GC.RefreshMemoryLimit();
        }
    }

    public virtual long ResidentBytes() => Environment.WorkingSet;

    /// <summary>Gives all that is no longer used back to the system. Every thread waits meanwhile.</summary>
    public virtual void Reclaim()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

        // glibc keeps what OR-Tools has freed, apart for each thread.
        if (OperatingSystem.IsLinux()
            && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "malloc_trim", out var trim))
        {
            Marshal.GetDelegateForFunctionPointer<MallocTrim>(trim)(0);
        }
    }

    private delegate int MallocTrim(nuint bytesToKeep);
}
