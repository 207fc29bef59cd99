using System.CommandLine;

namespace Assortment.Cli.Options;

/// <summary>The option for the shares of shoppers who keep to a brand, a size or another attribute.</summary>
internal sealed class LoyaltyOption(Command command)
{
    public const string Flag = "--loyalty";
    public const string ExpectedShare = "it must be a share from 0 to 1, such as 0.36 or 36%";

    // Shares that add up to 1 as typed may pass it by a rounding error as doubles.
    private const double Rounding = 1e-9;

    private readonly Option<string[]> option = command.AddRepeatable(
        Flag,
        "ATTRIBUTE=SHARE",
        "The share of substituting shoppers who keep to the brand, or to the value in any column, as in size=40%.");

    public static double? TryParseShare(string text) =>
        Numbers.TryParseShare(text.Trim()) is >= 0 and <= 1 and var share ? share : null;

    public IDictionary<string, double> Read(ParseResult parsed)
    {
        OrderedDictionary<string, double> shares = [];
        foreach (var text in parsed.GetValue(option) ?? [])
        {
            // A header may hold an equals sign, and a share cannot.
            var sign = text.LastIndexOf('=');
            var name = AttributeNames.Of(text[..Math.Max(0, sign)]);
            if (name == "")
            {
                throw Numbers.Refusal(Flag, text, "it must be an attribute and a share, such as brand=36%");
            }

            var typed = text[(sign + 1)..];
            var share = TryParseShare(typed) ?? throw Numbers.Refusal($"{Flag} {name}", typed, ExpectedShare);
            if (!shares.TryAdd(name, share))
            {
                throw new BadInputException($"{Flag} names '{name}' twice.");
            }
        }

        return shares.Values.Sum() is > 1 + Rounding and var sum
            ? throw new BadInputException($"The shares of {Flag} add up to {sum:0.#######%}; the most is 100%.")
            : shares;
    }
}
