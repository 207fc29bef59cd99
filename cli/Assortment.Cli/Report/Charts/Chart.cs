using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Assortment.Cli.Report.Charts;

/// <summary>An OxyPlot chart in the report's style. Its legend is HTML, where long names can wrap.</summary>
internal sealed class Chart
{
    private const int Width = 420;
    private const int Height = 240;

    private readonly List<Html> legend = [];
    private readonly Scale x;
    private readonly Scale y;

    private readonly PlotModel model = new()
    {
        DefaultFontSize = 12,
        PlotAreaBorderThickness = new OxyThickness(0),
        Padding = new OxyThickness(1, 6, 8, 1),
    };

    public Chart(Scale x, Scale y)
    {
        (this.x, this.y) = (x, y);
        AddAxis(x.Axis, AxisPosition.Bottom, tickDistance: 60);
        AddAxis(y.Axis, AxisPosition.Left, tickDistance: 32);
        (x.Axis.AxislineStyle, x.Axis.AxislineColor) = (LineStyle.Solid, Ink.Axis.Color);
        (x.Axis.TickStyle, x.Axis.TicklineColor) = (TickStyle.Outside, Ink.Axis.Color);
        (y.Axis.MajorGridlineStyle, y.Axis.MajorGridlineColor) = (LineStyle.Solid, Ink.Grid.Color);
    }

    /// <remarks>A missing y breaks the line.</remarks>
    public void Line(Ink ink, IEnumerable<(double X, double? Y)> points)
    {
        var series = new LineSeries { Color = ink.Color, MinimumSegmentLength = 1 };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y ?? double.NaN)));
        model.Series.Add(series);
    }

    public void Upright(Ink ink, double x) => Line(ink, [(x, y.Axis.Minimum), (x, y.Axis.Maximum)]);

    public void Mark(Ink ink, double x, double y, string? toolTip = null) => model.Annotations.Add(new PointAnnotation
    {
        X = this.x.Place(x),
        Y = this.y.Place(y),
        Shape = ink == Ink.Delisted ? MarkerType.Cross : MarkerType.Circle,
        Size = ink switch { Ink.Curve => 1.5, Ink.Kept or Ink.Delisted => 3.5, _ => 4.5 },
        Fill = ink.Color,
        Stroke = ink.Color,
        StrokeThickness = 1,
        ToolTip = toolTip,
    });

    /// <summary>Adds an entry to the legend.</summary>
    public void Key(Ink ink, string label)
    {
        var sample = ink is Ink.Kept or Ink.Delisted or Ink.Today or Ink.Chosen
            ? (Html)$"""<i class="{ink.Class}"></i>"""
            : $"""<svg viewBox="0 0 26 10"><path class="{ink.Class}" d="M0 5H26"/></svg>""";
        legend.Add($"<li>{sample}<bdi>{label}</bdi></li>");
    }

    public Html Draw(Html caption)
    {
        var canvas = new SvgCanvas();
        IPlotModel plot = model;
        plot.Update(updateData: true);
        plot.Render(canvas, new OxyRect(0, 0, Width, Height));

        // OxyPlot would draw the exception in place of the chart.
        if (model.GetLastPlotException() is { } failure)
        {
            throw new InvalidOperationException("A chart could not be drawn.", failure);
        }

        return $"""
            <figure><figcaption>{caption}</figcaption><ul class="legend">{legend}</ul>
            <svg viewBox="0 0 {Width} {Height}" role="img" aria-label="{y.Axis.Title} against {x.Axis.Title}"
            >{canvas.Elements}</svg></figure>
            """;
    }

    private void AddAxis(Axis axis, AxisPosition position, double tickDistance)
    {
        axis.Position = position;
        axis.IntervalLength = tickDistance;
        axis.TickStyle = TickStyle.None;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = 0;
        axis.AxisTitleDistance = position == AxisPosition.Left ? 10 : 4;
        axis.ClipTitle = false;
        model.Axes.Add(axis);
    }
}
