using Assortment.V1;

namespace Assortment.Cli.Results;

/// <summary>Null for the figures that a message leaves unset, where protobuf would give a misleading 0.</summary>
internal static class MessageExtensions
{
    private static readonly SolveStatus[] ByGravity =
        [SolveStatus.Optimal, SolveStatus.Feasible, SolveStatus.NotFound, SolveStatus.Infeasible];

    extension(Metrics metrics)
    {
        public double? SkuRetained => metrics.HasSkuRetainedRatio ? metrics.SkuRetainedRatio : null;

        public double? VolumeRetained => metrics.HasVolumeRetainedRatio ? metrics.VolumeRetainedRatio : null;

        public double? ValueRetained => metrics.HasValueRetainedRatio ? metrics.ValueRetainedRatio : null;
    }

    extension(SolveStatus status)
    {
        public bool HasList => status is SolveStatus.Optimal or SolveStatus.Feasible;

        /// <summary>The status of a total over both.</summary>
        public SolveStatus And(SolveStatus other) =>
            Array.IndexOf(ByGravity, status) >= Array.IndexOf(ByGravity, other) ? status : other;
    }

    extension(StoreSummary summary)
    {
        /// <summary>Null unless every category has a list, since the totals then cover a part of the store.</summary>
        public Metrics? WholeMetrics => summary.Status.HasList ? summary.Metrics : null;
    }
}
