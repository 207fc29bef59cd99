using System.Collections.Immutable;
using Assortment.Solver.Sensitivity;

namespace Assortment.Server.Requests;

/// <summary>Reads the values that an analysis gives to the parameters: a grid, or a range.</summary>
internal sealed class ParameterReader(ServerSettings settings, Violations violations)
{
    public ImmutableArray<Axis> ReadGrid(V1.SweepRequest request)
    {
        if (request.Axes.Count == 0)
        {
            violations.Add(Place.Request, "axes", "must have at least one axis, but is empty");
            return [];
        }

        var swept = new Dictionary<Parameter, int>();
        ImmutableArray<Axis> axes = [.. request.Axes.Select((axis, index) => ReadAxis(axis, index, swept))];
        var points = axes.Aggregate(1.0, (product, axis) => product * axis.Values.Length);
        violations.CheckLimit(
            Place.Request, "axes", points, "points", settings.MaxSweepPoints, nameof(settings.MaxSweepPoints));
        if (points > 0)
        {
            violations.Check(Place.Request, "start_index", request.StartIndex, new Allowed(0, points));
        }

        return axes;
    }

    public (Parameter Parameter, Interval Range) ReadRange(V1.FindBreakpointsRequest request)
    {
        var parameter = ReadParameter(Place.Request, request.Parameter);
        var place = new Place("range");
        if (request.Range is not { } given)
        {
            violations.Add(place, "", "must be set");
            return default;
        }

        var range = new Interval(
            violations.Check(place, "min", given.Min, ValuesOf(parameter)),
            violations.Check(place, "max", given.Max, ValuesOf(parameter)));
        violations.CheckOrder(place, ("min", range.Min), ("max", range.Max));
        return (parameter.GetValueOrDefault(), range);
    }

    /// <summary>An unknown parameter gets the widest range, so that its values are not blamed too.</summary>
    private static Allowed ValuesOf(Parameter? parameter) =>
        parameter is null or Parameter.KeepingCost ? Allowed.Amount : Allowed.Share;

    private Axis ReadAxis(V1.Axis axis, int index, Dictionary<Parameter, int> swept)
    {
        var place = new Place("axes", index);
        var parameter = ReadParameter(place, axis.Parameter);
        if (parameter is { } known && !swept.TryAdd(known, index))
        {
            violations.Add(place, "parameter", $"must differ between axes, but is also that of axes[{swept[known]}]");
        }

        if (axis.Values.Count == 0)
        {
            violations.Add(place, "values", "must have at least one value, but is empty");
        }

        var values = place.Child("values");
        for (var position = 0; position < axis.Values.Count; position++)
        {
            violations.Check(values with { Index = position }, "", axis.Values[position], ValuesOf(parameter));
        }

        return new(parameter.GetValueOrDefault(), [.. axis.Values]);
    }

    private Parameter? ReadParameter(in Place place, V1.Parameter parameter) => parameter switch
    {
        V1.Parameter.SubstitutionRatio => Parameter.SubstitutionRatio,
        V1.Parameter.KeepingCost => Parameter.KeepingCost,
        V1.Parameter.MinConservationRatio => Parameter.MinConservationRatio,
        _ => violations.UnknownValue<Parameter?>(place, "parameter", (int)parameter, "a Parameter from 1 to 3"),
    };
}
