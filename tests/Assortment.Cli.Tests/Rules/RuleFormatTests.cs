using System.Text;
using Assortment.Cli.Rules;
using Assortment.TestKit;
using Assortment.V1;

namespace Assortment.Cli.Tests.Rules;

public sealed class RuleFormatTests : ToolTest
{
    [Fact]
    public void A_version_1_file_keeps_its_meaning()
    {
        var store = Store.Parser.ParseJson("""
            { "id": "north", "categories": [ { "id": "soap", "skus": [
              { "id": "001", "brand": "Alba", "tags": ["gift"] }, { "id": "002", "brand": "Alba" },
              { "id": "003", "brand": "Brio" }, { "id": "004", "brand": "Brio", "tags": ["gift", "local"] } ] } ] }
            """);
        var path = Path.Combine(Repository.Root, "tests", "Assortment.Cli.Tests", "Rules", "version-1.yaml");

        Assert.All(RuleFileReader.Read(path), entry => Assert.Empty(new RuleMatcher(entry).Apply([store])));

        var expected = Category.Parser.ParseJson("""
            { "parameters": { "substitutionRatio": 0.3, "keepingCost": 2, "minConservationRatio": 0.5 },
              "rules": [
                { "id": "shelf", "limit": { "skus": {}, "measure": "MEASURE_SPACE", "min": 1, "max": 7.5 } },
                { "id": "rule 2", "limit": { "skus": { "skuIds": ["001"], "brand": "Alba", "tag": "gift" },
                  "measure": "MEASURE_UNITS", "minShare": 0.1, "maxShare": 0.57 } },
                { "id": "every brand",
                  "limit": { "skus": {}, "measure": "MEASURE_SKU_COUNT", "min": 1, "perBrand": true } },
                { "id": "pair", "dependency": { "skuId": "001", "requiredSkuId": "002" } },
                { "id": "range", "allOrNone": { "skus": { "brand": "Brio" } } } ] }
            """);
        var soap = store.Categories[0];
        Assert.Equal(expected.Rules, soap.Rules);
        Assert.Equal(expected.Parameters, soap.Parameters);
        Assert.Equal(
            [Listing.Unspecified, Listing.Unspecified, Listing.MustDelist, Listing.MustKeep],
            soap.Skus.Select(sku => sku.Listing));
    }

    [Fact]
    public void The_keys_for_attributes_and_ranges_keep_their_meaning()
    {
        var soap = new Category("soap", [new Sku("001", 1, 1) { Attributes = { ["size"] = "L" } }]);
        var path = Path.Combine(Repository.Root, "tests", "Assortment.Cli.Tests", "Rules", "version-1-attributes.yaml");

        var entries = RuleFileReader.Read(path);

        Assert.Equal([false, true], entries.Select(entry => entry.IsOnRange));
        Assert.All(entries, entry => Assert.Empty(new RuleMatcher(entry).Apply([new Store("north", [soap])])));
        var expected = Category.Parser.ParseJson("""
            { "parameters": { "loyalty": { "brand": 0.36, "size": 0.4 } },
              "rules": [ { "id": "large bars",
                "limit": { "skus": { "attributes": { "size": "L" } }, "measure": "MEASURE_SKU_COUNT", "max": 1 } } ] }
            """);
        Assert.Equal(expected.Rules, soap.Rules);
        Assert.Equal(expected.Parameters, soap.Parameters);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("rules: []", "line 1: a rule file begins with 'version: 1'")]
    [InlineData("version: 2\nlaws: []", "line 1: this tool reads version 1 of the rule format, not '2'")]
    [InlineData("version: 1", "line 1: the file needs the key 'rules'")]
    [InlineData("version: 1\nrule: []", "line 2: unknown key 'rule'")]
    [InlineData("version: 1\nrules: []\nrules: []", "line 3: bad YAML")]
    [InlineData("version: 1\nrules:\n\t- limit: {max: 1}", "tab as indentation. Look here and in the next line.")]
    [InlineData("version: 1\nrules: [{limit: {max: 1}", "bad YAML")]
    [InlineData("version: 1\nrules: []\n---\nversion: 1", "line 4: bad YAML: a second document")]
    [InlineData("version: 1\nrules: [[[[[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]]]]]", "nested too deeply")]
    [InlineData("version: 1\nrules:\n- keep: {brand: *Star}", "line 3: bad YAML")]
    [InlineData("category,sku", "line 1: the file must hold keys with values")]
    public async Task A_malformed_file_is_refused_with_its_name(string content, string message) =>
        (await RunAsync($"solve - --rules {Save("mine.yaml", content)}", Tiny)).Refused("mine.yaml", message);

    [Theory]
    [InlineData("limit: {maximum: 3}", "unknown key 'maximum'; 'limit' takes skus, brand")]
    [InlineData("{store: north, limit: {max: 3}}", "unknown key 'store'")]
    [InlineData("id: empty", "a rule needs exactly one of")]
    [InlineData("{keep: {}, delist: {}}", "a rule needs exactly one of")]
    [InlineData("limit: {max: three}", "'max' is 'three'")]
    [InlineData("limit: {max: '1,5'}", "'max' is '1,5'")]
    [InlineData("limit: {max_share: half}", "'max_share' is 'half'")]
    [InlineData("limit: {max: 3, measure: width}", "'measure' is 'width'")]
    [InlineData("limit: {max: 3, per_brand: maybe}", "'per_brand' must be true or false")]
    [InlineData("delist: {brand: }", "'brand' needs one value")]
    [InlineData("delist: {skus: []}", "'skus' is an empty list")]
    [InlineData("delist:", "'delist' must hold keys with values")]
    [InlineData("dependency: {sku: 001}", "'dependency' needs the key 'requires'")]
    [InlineData("dependency: {sku: 001, requires: 001}", "the SKU '001' requires itself")]
    [InlineData("{id: first, limit: {max: 3}}", "the id 'first' is taken by line 3")]
    public async Task A_malformed_rule_is_refused_with_its_line(string rule, string message) =>
        (await RunAsync($"solve - {RulesOption("{id: first, limit: {min: 1}}", rule)}", Tiny))
            .Refused($"rules.yaml, line 4: {message}");

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public async Task A_file_saved_on_windows_reads_the_same(string encoding)
    {
        var path = PathOf("rules.yaml");
        File.WriteAllText(
            path, "version: 1\r\nrules:\r\n  - delist:\r\n      skus: 001\r\n", Encoding.GetEncoding(encoding));

        Assert.Equal("001", (await RunAsync($"solve - --rules {Quoted(path)} --format csv", Tiny)).Delisted);
    }

    [Fact]
    public async Task A_missing_file_or_a_legacy_code_page_is_refused()
    {
        var path = PathOf("rules.yaml");
        (await RunAsync($"solve - --rules {Quoted(path)}", Tiny)).Refused("Cannot read the rule file");

        File.WriteAllText(path, "version: 1\nrules: [keep: {brand: Gül}]", Encoding.Latin1);
        (await RunAsync($"solve - --rules {Quoted(path)}", Tiny)).Refused("save it as UTF-8");
    }
}
