using System.Diagnostics;
using Assortment.Files.Writing;

namespace Assortment.Files.Tests.Writing;

public sealed class OutputFileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_write_replaces_the_old_file_and_leaves_no_draft()
    {
        var path = folder.Write("out", "old");

        await new OutputFile(path, [null, "-", folder.Write("in", "x")])
            .WriteAsync(s => s.WriteAsync("new"u8.ToArray()).AsTask());

        Assert.Equal("new", await File.ReadAllTextAsync(path));
        Assert.Equal(["in", "out"], folder.Names);
    }

    [Fact]
    public async Task A_failed_write_leaves_the_old_file_and_no_draft()
    {
        var path = folder.Write("out", "old");

        var fault = await Assert.ThrowsAsync<BadFileException>(() => new OutputFile(path, []).WriteAsync(stream =>
        {
            stream.Write("half"u8);
            throw new IOException("The disk is full.");
        }));

        Assert.Equal($"Cannot write {path}: The disk is full.", fault.Message);
        Assert.Equal("old", await File.ReadAllTextAsync(path));
        Assert.Equal(["out"], folder.Names);
    }

    [Theory]
    [InlineData("in", "in")]
    [InlineData("./in", "in")]
    [InlineData("link", "in")]
    [InlineData("in", "link")]
    [InlineData("here/here/in", "in")]
    [InlineData("hard", "in")]
    public void An_input_is_refused_by_any_of_its_names(string output, string input)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Links need privileges on Windows.");
        File.CreateSymbolicLink(folder.PathOf("link"), folder.Write("in", "x"));
        Directory.CreateSymbolicLink(folder.PathOf("here"), ".");
        using var ln = Process.Start("ln", [folder.PathOf("in"), folder.PathOf("hard")]);
        ln.WaitForExit();

        Assert.Contains("it is the input", Refuse(output, folder.PathOf(input)));
    }

    [Theory]
    [InlineData(".", "it is a folder")]
    [InlineData("missing/out", "does not exist")]
    public void A_place_that_cannot_take_a_file_is_refused_at_once(string output, string cause) =>
        Assert.Contains(cause, Refuse(output));

    private string Refuse(string output, string? input = null) =>
        Assert.Throws<BadFileException>(() => new OutputFile(folder.PathOf(output), [input])).Message;
}
