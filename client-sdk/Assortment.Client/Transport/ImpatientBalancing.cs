using Grpc.Core;
using Grpc.Net.Client.Balancer;

namespace Assortment.Client.Transport;

/// <summary>
/// One of gRPC's balancers, under which calls fail once connecting has taken too long. By itself it holds them while
/// any address is being tried, which with two silent ones is for ever. The connecting goes on regardless.
/// </summary>
internal sealed class ImpatientBalancing(LoadBalancerFactory standard) : LoadBalancerFactory
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);
    private static readonly BalancerState Overdue = new(ConnectivityState.TransientFailure, new OverduePicker());

    public override string Name => $"impatient_{standard.Name}";

    public override LoadBalancer Create(LoadBalancerOptions options) =>
        standard.Create(new(new Controller(options.Controller), options.LoggerFactory, options.Configuration));

    private sealed class Controller(IChannelControlHelper channel) : IChannelControlHelper
    {
        private volatile BalancerState? latest;

        public Subchannel CreateSubchannel(SubchannelOptions options) => channel.CreateSubchannel(options);

        public void RefreshResolver() => channel.RefreshResolver();

        public void UpdateState(BalancerState state)
        {
            var isConnecting = state.ConnectivityState == ConnectivityState.Connecting;
            if (isConnecting && latest is { } known
                && (known == Overdue || known.ConnectivityState == ConnectivityState.Connecting))
            {
                return;
            }

            latest = state;
            Publish();
            if (isConnecting)
            {
                _ = ExpireAsync(state);
            }
        }

        private async Task ExpireAsync(BalancerState connecting)
        {
            await Task.Delay(Patience).ConfigureAwait(false);
            if (Interlocked.CompareExchange(ref latest, Overdue, connecting) == connecting)
            {
                Publish();
            }
        }

        // A lock here could deadlock with the channel's, so whoever may have published a stale state corrects it.
        private void Publish()
        {
            for (BalancerState? published = null; latest is { } state && state != published; published = state)
            {
                channel.UpdateState(state);
            }
        }
    }

    private sealed class OverduePicker : SubchannelPicker
    {
        public override PickResult Pick(PickContext context)
        {
            var cause = new TimeoutException($"No connection was made within {Patience.Seconds} seconds.");
            return PickResult.ForFailure(new(StatusCode.Unavailable, cause.Message, cause));
        }
    }
}
