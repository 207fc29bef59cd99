using System.Diagnostics.Metrics;

namespace Assortment.Server.Telemetry;

/// <summary>How full the server is, read only when metrics are collected.</summary>
internal sealed class LoadGauges : IDisposable
{
    private readonly Meter meter = new(Instruments.Name);

    public LoadGauges(Func<int> waitingSolves, Func<int> calls)
    {
        meter.CreateObservableGauge(
            "assortment.queue.depth", waitingSolves, "{solve}", "Solves that wait for a thread.");
        meter.CreateObservableGauge("assortment.calls.active", calls, "{call}", "Calls, running or waiting.");
    }

    public void Dispose() => meter.Dispose();
}
