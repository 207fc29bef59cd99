namespace Assortment.Benchmarks.Harness;

/// <summary>Prints each figure as a table row as soon as it is known, and remembers any missed target.</summary>
internal sealed class Scorecard
{
    private string? pendingHeading;

    public bool AreAllTargetsMet { get; private set; } = true;

    public void Begin(string suite) => pendingHeading = suite;

    public void Note(string work, string measured, string result = "") => Row(work, measured, result, "");

    public void AtLeast(string work, string measured, double ratio, double target) =>
        Check(work, measured, Show.Ratio(ratio), $"at least {target:#,0.#}×", ratio >= target);

    public void AtMost(string work, string measured, double ratio, double target) =>
        Check(work, measured, Show.Ratio(ratio), $"at most {target:#,0.##}×", ratio <= target);

    public void Check(string work, string measured, string result, string target, bool isMet)
    {
        AreAllTargetsMet &= isMet;
        Row(work, measured, result, isMet ? target : $"**missed:** {target}");
    }

    private void Row(params string[] cells)
    {
        if (pendingHeading is not null)
        {
            Console.WriteLine(
                $"\n## {pendingHeading}\n\n| Work | Measured | Result | Target |\n| --- | --- | --- | --- |");
            pendingHeading = null;
        }

        Console.WriteLine($"| {string.Join(" | ", cells)} |");
    }
}
