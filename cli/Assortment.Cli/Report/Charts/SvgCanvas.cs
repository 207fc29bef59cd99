using OxyPlot;

namespace Assortment.Cli.Report.Charts;

/// <summary>
/// Takes OxyPlot's drawing as SVG. Its own exporter repeats every style on every element and drops tooltips; a report
/// can have thousands of charts, so this one leaves the styles to the page.
/// </summary>
internal sealed class SvgCanvas : RenderContextBase
{
    private const double LetterWidth = 0.6;
    private const double LineHeight = 1.2;

    private readonly List<Html> elements = [];
    private string? toolTip;
    private int clipCount;

    public IEnumerable<Html> Elements => elements;

    public override int ClipCount => clipCount;

    // Every axis spans its data, so there is nothing to cut off.
    public override void PushClip(OxyRect clippingRectangle) => clipCount++;

    public override void PopClip() => clipCount--;

    public override void SetToolTip(string text) => toolTip = text;

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(text.Length * fontSize * LetterWidth, fontSize * LineHeight);

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) => AddPath(stroke, points, index => index == 0);

    public override void DrawLineSegments(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) => AddPath(stroke, points, index => index % 2 == 0);

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin) => AddPath(fill, [.. points, .. points.Take(1)], index => index == 0);

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Add("circle", fill, $"cx=\"{rect.Center.X}\" cy=\"{rect.Center.Y}\" r=\"{rect.Width / 2}\"");

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize)
    {
        var toBaseline = fontSize * verticalAlignment switch
        {
            VerticalAlignment.Top => 0.95,
            VerticalAlignment.Middle => 0.35,
            _ => -0.25,
        };
        var anchor = Html.When(
            horizontalAlignment != HorizontalAlignment.Center,
            $" class=\"{(horizontalAlignment == HorizontalAlignment.Left ? "start" : "end")}\"");
        var turn = Html.When(rotation != 0, $" transform=\"rotate({rotation} {p.X:0} {p.Y:0})\"");
        elements.Add($"""<text x="{p.X:0}" y="{p.Y + toBaseline:0}"{anchor}{turn}>{text}</text>""");
    }

    private void AddPath(OxyColor color, IList<ScreenPoint> points, Func<int, bool> isStart)
    {
        if (points.Count > 1)
        {
            var steps = points.Select(Html (point, index) => $"{(isStart(index) ? "M" : " ")}{point.X} {point.Y}");
            Add("path", color, $"d=\"{steps}\"");
        }
    }

    private void Add(string element, OxyColor color, Html shape)
    {
        if (color.IsVisible())
        {
            var end = toolTip is null ? (Html)$"/>" : $"><title>{toolTip}</title></{element}>";
            elements.Add($"""<{element} class="{Inks.Of(color).Class}" {shape}{end}""");
        }
    }
}
