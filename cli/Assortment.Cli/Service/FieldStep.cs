using System.Globalization;
using System.Text.RegularExpressions;

namespace Assortment.Cli.Service;

/// <summary>One step of a violation's path, such as <c>skus[3]</c> in <c>store.categories[0].skus[3].id</c>.</summary>
/// <remarks>A step into a map, such as <c>loyalty["size"]</c>, has its key in its name.</remarks>
internal readonly partial record struct FieldStep(string Name, int? Index)
{
    public static FieldStep[] PathOf(string field) => [.. Step().Matches(field).Select(step => Parse(step.Value))];

    private static FieldStep Parse(string step) =>
        step.Split('[', ']') is [var name, var digits, ""]
        && int.TryParse(digits, CultureInfo.InvariantCulture, out var index)
            ? new(name, index)
            : new(step, null);

    // A key may hold points, and is always last.
    [GeneratedRegex("""\w+\[".*|[^.]+""", RegexOptions.Singleline)]
    private static partial Regex Step();
}
