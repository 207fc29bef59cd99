using System.Net.Sockets;
using Assortment.Client.Transport;

namespace Assortment.Service.Tests.Sdk;

public sealed class ReplicaListTests
{
    private static readonly Uri First = new("http://127.0.0.1:1");
    private static readonly Uri Second = new("http://127.0.0.1:2");

    private Task<Uri[]> answer = Task.FromResult<Uri[]>([First]);

    [Theory]
    [InlineData(0, 2)]
    [InlineData(24, 1)]
    public async Task A_new_record_is_found_once_the_list_is_old_and_known_replicas_stay(int maxHours, int count)
    {
        using var list = new ReplicaList(() => answer, _ => null, TimeSpan.FromHours(maxHours));
        var before = await list.CurrentAsync(default);
        answer = Task.FromResult<Uri[]>([Second, First]);

        var after = await list.CurrentAsync(default);

        Assert.Equal(count, after.Length);
        Assert.Same(Assert.Single(before), after[^1]);
    }

    [Theory]
    [InlineData("fails")]
    [InlineData("has no records")]
    [InlineData("never answers")]
    public async Task The_old_list_outlives_a_name_server_that(string fault)
    {
        using var list = new ReplicaList(() => answer, _ => null, TimeSpan.Zero);
        await list.CurrentAsync(default);
        answer = fault switch
        {
            "fails" => Task.FromException<Uri[]>(new SocketException()),
            "has no records" => Task.FromResult<Uri[]>([]),
            _ => new TaskCompletionSource<Uri[]>().Task,
        };

        Assert.Equal(First, Assert.Single(await list.CurrentAsync(default).AsTask().Soon()).Address);
    }

    [Fact]
    public async Task A_name_that_was_never_resolved_is_asked_for_again_by_the_next_call()
    {
        using var list = new ReplicaList(() => answer, _ => null, TimeSpan.MaxValue);
        answer = Task.FromException<Uri[]>(new SocketException());
        await Assert.ThrowsAsync<SocketException>(() => list.CurrentAsync(default).AsTask());
        answer = Task.FromResult<Uri[]>([Second]);

        Assert.Equal(Second, Assert.Single(await list.CurrentAsync(default)).Address);
    }
}
