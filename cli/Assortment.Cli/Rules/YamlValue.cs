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
    private readonly string _path;
    private readonly string _name;
    private readonly YamlNode _node;

    private YamlValue(string path, string name, YamlNode node) => (_path, _name, _node) = (path, name, node);

    public long Line => _node.Start.Line;

    public string Place => $"{_path}, line {Line}";

    public string Text => _node is YamlScalarNode { Value: { Length: > 0 } text }
        ? text
        : throw Refusal($"{_name} needs one value.");

    public double Number => Numbers.TryParse(Text) ?? throw Refusal($"{_name} is '{Text}'; {Numbers.Expected}.");

    public double Share =>
        Numbers.TryParseShare(Text) ?? throw Refusal($"{_name} is '{Text}'; {Numbers.ExpectedShare}.");

    public bool Flag => bool.TryParse(Text, out var flag) ? flag : throw Refusal($"{_name} must be true or false.");

    /// <summary>The items of a list. A single value counts as a list of one.</summary>
    public IReadOnlyList<YamlValue> Items => _node is YamlSequenceNode list
        ? [.. list.Select(item => new YamlValue(_path, $"an item of {_name}", item))]
        : [this];

    /// <summary>At least one name: an empty list would be taken to mean all.</summary>
    public IReadOnlyList<YamlValue> Names => Items is [] ? throw Refusal($"{_name} is an empty list.") : Items;

    public YamlValue? this[string key] =>
        Mapping.Children.TryGetValue(key, out var value) ? new YamlValue(_path, $"'{key}'", value) : null;

    private YamlMappingNode Mapping =>
        _node as YamlMappingNode ?? throw Refusal($"{_name} must hold keys with values, as in 'key: value'.");

    public static YamlValue Load(string path)
    {
        try
        {
            var text = File.ReadAllText(path, new UTF8Encoding(false, throwOnInvalidBytes: true));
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

    public YamlValue Required(string key) => this[key] ?? throw Refusal($"{_name} needs the key '{key}'.");

    public YamlValue AllowOnly(params string[] keys)
    {
        var unknown = Mapping.Children.Keys.FirstOrDefault(key => !keys.Contains((key as YamlScalarNode)?.Value));
        return unknown is null
            ? this
            : throw new YamlValue(_path, _name, unknown).Refusal(
                $"unknown key '{(unknown as YamlScalarNode)?.Value}'; {_name} takes {string.Join(", ", keys)}.");
    }

    public BadInputException Refusal(string cause) => new($"{Place}: {cause}");
}
