using System.IO.Compression;
using System.Xml.Linq;

namespace Assortment.Files.Tests;

/// <summary>Builds an .xlsx file by hand, so that a test controls each cell's type and format.</summary>
internal static class Workbook
{
    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private static readonly string[] Formats = ["General", "00000", "0.0%", "dd/mm/yyyy", "mmm-yy"];

    /// <summary>A cell is a string, a number, a number with its format, or an error such as "#N/A".</summary>
    public static byte[] Of(params (string Name, object[][] Rows)[] sheets)
    {
        var ids = Enumerable.Range(1, sheets.Length).ToList();
        var parts = ids.ToDictionary(id => $"xl/worksheets/sheet{id}.xml", id =>
            $"<worksheet xmlns='{Main}'><sheetData>"
            + $"{string.Concat(sheets[id - 1].Rows.Select(Row))}</sheetData></worksheet>");
        parts["xl/workbook.xml"] = $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets>"
            + string.Concat(ids.Select(id => $"<sheet name='{sheets[id - 1].Name}' sheetId='{id}' r:id='r{id}'/>"))
            + "</sheets></workbook>";
        parts["xl/_rels/workbook.xml.rels"] =
            "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
            + string.Concat(ids.Select(id =>
                $"<Relationship Id='r{id}' Type='{Links}/worksheet' Target='worksheets/sheet{id}.xml'/>"))
            + $"<Relationship Id='s' Type='{Links}/styles' Target='styles.xml'/></Relationships>";
        parts["xl/styles.xml"] = $"<styleSheet xmlns='{Main}'><numFmts>"
            + string.Concat(Formats.Select((format, i) => $"<numFmt numFmtId='{164 + i}' formatCode='{format}'/>"))
            + "</numFmts><cellXfs>"
            + string.Concat(Formats.Select((_, i) => $"<xf numFmtId='{164 + i}' applyNumberFormat='1'/>"))
            + "</cellXfs></styleSheet>";
        return Zip(parts);
    }

    public static byte[] Zip(Dictionary<string, string> parts)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var writer = new StreamWriter(archive.CreateEntry(name).Open());
                writer.Write(xml);
            }
        }

        return bytes.ToArray();
    }

    public static Dictionary<string, string> Unzip(byte[] bytes)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes));
        return archive.Entries.ToDictionary(
            entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd());
    }

    private static string Row(object[] cells) => $"<row>{string.Concat(cells.Select(Cell))}</row>";

    private static string Cell(object cell) => cell switch
    {
        string and ['#', ..] => $"<c t='e'><v>{cell}</v></c>",
        string text => $"<c t='inlineStr'><is>{new XElement("t", text)}</is></c>",
        (var number, string format) => $"<c s='{Array.IndexOf(Formats, format)}'>{new XElement("v", number)}</c>",
        _ => $"<c>{new XElement("v", cell)}</c>",
    };
}
