using System.Text;
using Assortment.Cli.Options;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Assortment.Cli.Rules;

/// <summary>
/// A value in a YAML file, read strictly and refused with its line. Scalars stay as typed until a caller asks for a
/// number, so the SKU 007 is not 7 and the store NO is not false.
/// </summary>
internal sealed class YamlValue
{
    private readonly string path;
    private readonly string name;
    private readonly YamlNode node;

    private YamlValue(string path, string name, YamlNode node) =>
        (this.path, this.name, this.node) = (path, name, node);

    public long Line => node.Start.Line;

    public string Place => $"{path}, line {Line}";

    public string Text => node is YamlScalarNode { Value: { Length: > 0 } text }
        ? text
        : throw Refusal($"{name} needs one value.");

    public double Number => Numbers.TryParse(Text) ?? throw Refusal($"{name} is '{Text}'; {Numbers.Expected}.");

    public double Share =>
        Numbers.TryParseShare(Text) ?? throw Refusal($"{name} is '{Text}'; {Numbers.ExpectedShare}.");

    public bool Flag => bool.TryParse(Text, out var flag) ? flag : throw Refusal($"{name} must be true or false.");

    /// <summary>The items of a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<YamlValue> Items => node is YamlSequenceNode list
        ? [.. list.Select(item => new YamlValue(path, $"an item of {name}", item))]
        : [this];

    /// <summary>At least one name: an empty list would be taken to mean all.</summary>
    public IReadOnlyList<YamlValue> Names => Items is [] ? throw Refusal($"{name} is an empty list.") : Items;

    /// <summary>At least one key of the user's choosing, with its value.</summary>
    public IReadOnlyList<(string Key, YamlValue Value)> Pairs => Mapping.Children.Count == 0
        ? throw Refusal($"{name} is empty.")
        : [.. Mapping.Children.Keys.Select(key => new YamlValue(path, $"a key of {name}", key).Text)
            .Select(key => (key, Required(key)))];

    public YamlValue? this[string key] =>
        Mapping.Children.TryGetValue(key, out var value) ? new YamlValue(path, $"'{key}'", value) : null;

    private YamlMappingNode Mapping =>
        node as YamlMappingNode ?? throw Refusal($"{name} must hold keys with values, as in 'key: value'.");

    public static YamlValue Load(string path)
    {
        try
        {
            // Text pasted from a web page is indented with no-break spaces, which YAML takes for letters.
            var text = File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true))
                .Replace('\u00A0', ' ').Replace('\u202F', ' ');
            YamlSyntax.Check(text);
            var stream = new YamlStream();
            stream.Load(new StringReader(text));
            return stream.Documents switch
            {
                [] => throw new BadInputException($"{path} is empty; a rule file begins with 'version: 1'."),
                [var only] => new YamlValue(path, "the file", only.RootNode),
                [_, var second, ..] => throw new YamlException(
                    second.RootNode.Start, second.RootNode.Start, "a second document begins; remove the '---'."),
            };
        }
        catch (YamlException e)
        {
            throw new BadInputException($"{path}, line {e.Start.Line}: bad YAML: {e.Message}");
        }
        catch (DecoderFallbackException)
        {
            throw new BadInputException($"{path} is not UTF-8 text; save it as UTF-8.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException
            or InvalidOperationException)
        {
            throw new BadInputException($"Cannot read the rule file {path}: {e.Message}");
        }
    }

    public YamlValue Required(string key) => this[key] ?? throw Refusal($"{name} needs the key '{key}'.");

    public YamlValue AllowOnly(params string[] keys)
    {
        var unknown = Mapping.Children.Keys.FirstOrDefault(key => !keys.Contains((key as YamlScalarNode)?.Value));
        return unknown is null
            ? this
            : throw new YamlValue(path, name, unknown).Refusal(
                $"unknown key '{(unknown as YamlScalarNode)?.Value}'; {name} takes {string.Join(", ", keys)}.");
    }

    public BadInputException Refusal(string cause) => new($"{Place}: {cause}");
}
