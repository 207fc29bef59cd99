using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;
using Assortment.Cli.Display;

namespace Assortment.Cli.Report;

/// <summary>
/// Markup, written as an interpolated string. Only the literal parts and other <see cref="Html"/> pass as they are:
/// every string is escaped, so users' text cannot become markup by oversight.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private const int UsualHoleLength = 8;

    private readonly StringBuilder markup = new(literalLength + (formattedCount * UsualHoleLength));

    public static Html? When(bool condition, Html markup) => condition ? markup : null;

    public void AppendLiteral(string markup) => this.markup.Append(markup);

    public void AppendFormatted(string? text) => markup.Append(WebUtility.HtmlEncode(PlainText.Of(text ?? "")));

    public void AppendFormatted(double number, string format = "0.#") =>
        markup.Append(number.ToString(format, CultureInfo.InvariantCulture));

    public void AppendFormatted(Html? part) => markup.Append(part?.markup);

    public void AppendFormatted(IEnumerable<Html?> parts)
    {
        foreach (var part in parts)
        {
            AppendFormatted(part);
        }
    }

    public async Task WriteAsync(Stream stream, CancellationToken token)
    {
        await using var writer = new StreamWriter(stream, new UTF8Encoding(), bufferSize: 1 << 16, leaveOpen: true);
        await writer.WriteAsync(markup, token);
    }
}
