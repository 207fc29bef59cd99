using System.Diagnostics.Metrics;
using Assortment.Server.Calls;
using Assortment.Server.Scheduling;

namespace Assortment.Server.Telemetry;

/// <summary>How full the server is, read only when metrics are collected.</summary>
internal sealed class LoadGauges : IDisposable
{
    private readonly Meter meter = new(Instruments.Name);

    public LoadGauges(SolveScheduler scheduler, Admission admission)
    {
        meter.CreateObservableGauge(
            "assortment.queue.depth", () => scheduler.WaitingCount, "{solve}", "Solves that wait for a thread.");
        meter.CreateObservableGauge(
            "assortment.calls.active", () => admission.CallCount, "{call}", "Calls, running or waiting.");
    }

    public void Dispose() => meter.Dispose();
}
