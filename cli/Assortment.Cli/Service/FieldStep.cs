using System.Globalization;

namespace Assortment.Cli.Service;

/// <summary>One step of a violation's path, such as <c>skus[3]</c> in <c>store.categories[0].skus[3].id</c>.</summary>
internal readonly record struct FieldStep(string Name, int? Index)
{
    public static FieldStep[] PathOf(string field) =>
        Array.ConvertAll(field.Split('.', StringSplitOptions.RemoveEmptyEntries), Parse);

    private static FieldStep Parse(string step) =>
        step.Split('[', ']') is [var name, var digits, ""]
        && int.TryParse(digits, CultureInfo.InvariantCulture, out var index)
            ? new(name, index)
            : new(step, null);
}
