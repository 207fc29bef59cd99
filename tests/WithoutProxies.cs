using System.Runtime.CompilerServices;

namespace Assortment.Tests;

/// <summary>
/// Tests and benchmarks talk to loopback alone, but most libraries would send even that to the machine's proxy. This
/// is compiled into each of their programs, and holds for the processes that they start too.
/// </summary>
internal static class WithoutProxies
{
    [ModuleInitializer]
    public static void ForgetVariables()
    {
        var names = Environment.GetEnvironmentVariables().Keys.Cast<string>();
        foreach (var name in names.Where(name => name.EndsWith("_proxy", StringComparison.OrdinalIgnoreCase)))
        {
            Environment.SetEnvironmentVariable(name, null);
        }
    }
}
