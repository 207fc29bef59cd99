using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;

namespace Assortment.Files.Sources;

/// <summary>
/// Finds the formulas that a program wrote and no spreadsheet has calculated. The Excel reader shows them as empty
/// cells or zeros, so this looks at the sheet's XML.
/// </summary>
internal static class UncalculatedFormulas
{
    /// <summary>Their addresses, such as B2.</summary>
    public static IEnumerable<string> In(Stream stream, int sheetIndex)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        var sheet = Elements(archive, "xl/workbook.xml", "sheet").ElementAtOrDefault(sheetIndex);
        var link = sheet?.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "id")?.Value;
        var target = Elements(archive, "xl/_rels/workbook.xml.rels", "Relationship")
            .FirstOrDefault(each => each.Attribute("Id")?.Value == link)?.Attribute("Target")?.Value;
        if (target is null || archive.GetEntry(target is ['/', .. var path] ? path : $"xl/{target}") is not { } part)
        {
            yield break;
        }

        // Some programs save 0 for every formula, and ask for all to be calculated on opening.
        var zeroIsStandIn = Elements(archive, "xl/workbook.xml", "calcPr")
            .Any(settings => settings.Attribute("fullCalcOnLoad")?.Value is "1" or "true");
        using var xml = XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "c", IsEmptyElement: false })
            {
                var (address, isText) = (xml.GetAttribute("r"), xml.GetAttribute("t") is "str" or "inlineStr");
                var value = SavedResult(xml);
                if ((value == "" && !isText) || (value == "0" && zeroIsStandIn))
                {
                    yield return address ?? "a cell";
                }
            }
        }
    }

    /// <summary>Reads to the end of a cell. Null if it has no formula.</summary>
    private static string? SavedResult(XmlReader xml)
    {
        var depth = xml.Depth;
        var hasFormula = false;
        var value = "";
        while (xml.Read() && xml.Depth > depth)
        {
            hasFormula |= xml.LocalName == "f";
            if (hasFormula && xml is { NodeType: XmlNodeType.Element, LocalName: "v", IsEmptyElement: false })
            {
                xml.Read();
                value = xml.Value;
            }
        }

        return hasFormula ? value : null;
    }

    private static List<XElement> Elements(ZipArchive archive, string part, string name)
    {
        using var stream = archive.GetEntry(part)?.Open();
        using var xml = stream is null ? null : XmlReader.Create(stream);
        return xml is null ? [] : [.. XDocument.Load(xml).Descendants().Where(each => each.Name.LocalName == name)];
    }
}
