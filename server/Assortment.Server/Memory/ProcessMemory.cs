using System.Runtime.InteropServices;

namespace Assortment.Server.Memory;

/// <summary>The memory of this process, managed and native. A test puts its own figures in place.</summary>
internal class ProcessMemory
{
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
