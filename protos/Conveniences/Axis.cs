namespace Assortment.V1;

public sealed partial class Axis
{
    /// <summary>An axis that gives the parameter each of the values.</summary>
    public Axis(Parameter parameter, IEnumerable<double> values)
        : this()
    {
        Parameter = parameter;
        Values.AddRange(values);
    }
}
