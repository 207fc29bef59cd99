using Assortment.Server.Errors;
using Assortment.V1;
using Google.Rpc;
using Grpc.Core;

namespace Assortment.Server.Memory;

/// <summary>The memory that all calls together may take, and how much of it each has been promised.</summary>
internal sealed class MemoryBudget(ServerSettings settings)
{
    public const long Megabyte = 1_000_000;

    private const string Setting = nameof(settings.MemoryBudgetMegabytes);

    private readonly Lock gate = new();
    private readonly HashSet<Reservation> reservations = [];

    /// <summary>The last reservation to be opened, if there was no other at the time.</summary>
    private Reservation? alone;

    public long Bytes { get; } = settings.MemoryBudgetMegabytes * Megabyte;

    public long ReservedBytes { get; private set; }

    /// <summary>What large calls have given back so far. A small call's garbage dies young, and is left out.</summary>
    public long ReleasedBytes { get; private set; }

    private string Limit => $"{settings.MemoryBudgetMegabytes} MB are allowed by {ServerSettings.Cite(Setting)}";

    /// <summary>An empty reservation, which grows as more is known of its call.</summary>
    public Reservation Open()
    {
        var reservation = new Reservation(this);
        lock (gate)
        {
            reservations.Add(reservation);
            alone = reservations.Count == 1 ? reservation : null;
        }

        return reservation;
    }

    /// <summary>
    /// For a call that memory has run short under. Others may be to blame, unless it has had the server to itself.
    /// </summary>
    public Refusal Overrun(Reservation? reservation) =>
        reservation is not null && reservation == alone ? NeverFits("more memory than was estimated") : Full();

    /// <summary>Ends the largest call, where the estimates have turned out too low. False if there is none.</summary>
    public bool RevokeLargest()
    {
        lock (gate)
        {
            var largest = reservations.Where(each => each.Revocation is null).MaxBy(each => each.Bytes);
            largest?.Revoke(Overrun(largest));
            return largest is not null;
        }
    }

    /// <summary>For a call that fits only once others have left.</summary>
    private Refusal Full() => Refusal.Full($"The server's memory is taken by other calls; at most {Limit}.", Setting);

    private Refusal NeverFits(string need)
    {
        var message = $"The request needs {need}; at most {Limit}";
        var violation = new BadRequest.Types.FieldViolation { Description = message };
        return new(StatusCode.InvalidArgument, ErrorReasons.OverMemoryBudget, message)
        {
            Setting = Setting,
            Violations = (new() { FieldViolations = { violation } }, 1),
        };
    }

    /// <summary>One call's part of the budget. Disposing it gives that back.</summary>
    internal sealed class Reservation(MemoryBudget budget) : IDisposable
    {
        private readonly CancellationTokenSource revoked = new();

        public long Bytes { get; private set; }

        /// <summary>Cancelled when the call must end for the reason in <see cref="Revocation"/>.</summary>
        public CancellationToken Revoked => revoked.Token;

        public Refusal? Revocation { get; private set; }

        /// <exception cref="RpcException">There is no room now, or there never will be.</exception>
        public void Add(long bytes)
        {
            lock (budget.gate)
            {
                if (Bytes + bytes > budget.Bytes)
                {
                    var megabytes = (Bytes + bytes + Megabyte - 1) / Megabyte;
                    throw budget.NeverFits($"an estimated {megabytes} MB of memory or more").ToException();
                }

                if (budget.ReservedBytes + bytes > budget.Bytes)
                {
                    throw budget.Full().ToException();
                }

                Bytes += bytes;
                budget.ReservedBytes += bytes;
            }
        }

        /// <summary>Adds room for pieces that the call can do without, from half of what is free.</summary>
        /// <returns>How many pieces, from 0 to <paramref name="wanted"/>.</returns>
        public int AddSpare(long bytesEach, int wanted)
        {
            lock (budget.gate)
            {
                var count = (int)Math.Min(wanted, (budget.Bytes - budget.ReservedBytes) / 2 / Math.Max(1, bytesEach));
                Add(count * bytesEach);
                return count;
            }
        }

        public void Revoke(Refusal reason)
        {
            Revocation = reason;

            // Not on this thread, which holds the budget's lock.
            _ = revoked.CancelAsync();
        }

        public void Dispose()
        {
            lock (budget.gate)
            {
                budget.reservations.Remove(this);
                budget.ReservedBytes -= Bytes;
                budget.ReleasedBytes += Bytes > budget.Bytes / 50 ? Bytes : 0;
            }

            revoked.Dispose();
        }
    }
}
