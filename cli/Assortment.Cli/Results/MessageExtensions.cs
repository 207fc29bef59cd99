using Assortment.V1;

namespace Assortment.Cli.Results;

/// <summary>Null for the figures that a message leaves unset, where protobuf would give a misleading 0.</summary>
internal static class MessageExtensions
{
    extension(Metrics metrics)
    {
        public double? SkuRetained => metrics.HasSkuRetainedRatio ? metrics.SkuRetainedRatio : null;

        public double? VolumeRetained => metrics.HasVolumeRetainedRatio ? metrics.VolumeRetainedRatio : null;

        public double? ValueRetained => metrics.HasValueRetainedRatio ? metrics.ValueRetainedRatio : null;
    }

    extension(SolveStatus status)
    {
        public bool HasList => status is SolveStatus.Optimal or SolveStatus.Feasible;
    }

    extension(StoreSummary summary)
    {
        /// <summary>Null unless every category has a list, since the totals then cover a part of the store.</summary>
        public Metrics? WholeMetrics => summary.Status.HasList ? summary.Metrics : null;
    }
}
