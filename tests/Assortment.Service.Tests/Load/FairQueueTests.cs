using Assortment.Server.Scheduling;

namespace Assortment.Service.Tests.Load;

public sealed class FairQueueTests
{
    private readonly FairQueue queue = new();

    [Fact]
    public void Calls_get_equal_time_however_long_their_solves_and_however_many_wait()
    {
        var (heavy, light) = (Waiting(100), Waiting(20));

        var served = Serve(22, call => call == heavy ? 10 : 1);

        Assert.Equal((2, 20), (served.Count(call => call == heavy), served.Count(call => call == light)));
    }

    [Fact]
    public void A_newcomer_is_next_but_has_no_credit_for_the_time_before_it_came()
    {
        var old = Waiting(100);
        Serve(50, _ => 1);
        var newcomer = Waiting(100);

        var served = Serve(10, _ => 1);

        Assert.Same(newcomer, served[0]);
        Assert.Equal(5, served.Count(call => call == old));
    }

    [Fact]
    public void A_call_that_has_just_got_a_solver_thread_leaves_the_short_lanes_to_others()
    {
        var call = Waiting(1, Lane.Medium);

        call.Started(Lane.Long);
        Assert.Null(queue.Take(Lane.Medium));

        call.Finished(Lane.Long, TimeSpan.Zero);
        Assert.Null(queue.Take(Lane.Express));
        Assert.Same(call, queue.Take(Lane.Medium)?.Share);
    }

    private CallShare Waiting(int jobs, Lane lane = Lane.Express)
    {
        var call = new CallShare();
        for (var count = 0; count < jobs; count++)
        {
            queue.Add(new SolveJob(call, lane, _ => throw new InvalidOperationException("The queue runs nothing.")));
        }

        return call;
    }

    private List<CallShare> Serve(int jobs, Func<CallShare, int> seconds) =>
    [
        .. Enumerable.Range(0, jobs).Select(_ =>
        {
            var call = queue.Take(Lane.Long)!.Share;
            call.Started(Lane.Long);
            call.Finished(Lane.Long, TimeSpan.FromSeconds(seconds(call)));
            return call;
        }),
    ];
}
