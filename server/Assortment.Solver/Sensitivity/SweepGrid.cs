using System.Collections.Immutable;
using Assortment.Solver.Model;

namespace Assortment.Solver.Sensitivity;

/// <summary>
/// Numbers the points of a grid, the last axis fastest, and says which to solve first. The grid is cut into blocks
/// of consecutive points, and each axis of a block is bisected: its ends come before its middle.
/// </summary>
internal sealed class SweepGrid
{
    /// <summary>Longer runs would skip more solves, but delay the second point of the stream.</summary>
    private const int LongestRun = 33;

    private readonly ImmutableArray<Axis> axes;
    private readonly int[] strides;
    private readonly int[] runs;

    public SweepGrid(ImmutableArray<Axis> axes, int largestBlock)
    {
        this.axes = axes;
        strides = new int[axes.Length];
        runs = new int[axes.Length];
        Count = 1;
        BlockSize = 1;
        for (var axis = axes.Length - 1; axis >= 0; axis--)
        {
            var length = axes[axis].Values.Length;
            strides[axis] = Count;

            // A block is consecutive only if it holds every faster axis whole.
            runs[axis] = BlockSize == Count ? Math.Clamp(largestBlock / BlockSize, 1, length) : 1;
            BlockSize *= runs[axis];
            Count = checked(Count * length);
        }
    }

    public int Count { get; }

    /// <summary>A point and its anchors are less than this far apart.</summary>
    public int BlockSize { get; }

    public static Parameters ParametersAt(ImmutableArray<Axis> axes, int index, Parameters parameters)
    {
        for (var axis = axes.Length - 1; axis >= 0; axis--)
        {
            (index, var position) = Math.DivRem(index, axes[axis].Values.Length);
            parameters = parameters.With(axes[axis].Parameter, axes[axis].Values[position]);
        }

        return parameters;
    }

    /// <summary>
    /// For each axis, the two points along it whose answers may imply this one's. They are one and the same where one
    /// can be enough. No chain of anchors leads back to where it began.
    /// </summary>
    public IEnumerable<(Parameter Parameter, int First, int Second)> AnchorsOf(int index)
    {
        for (var axis = axes.Length - 1; axis >= 0; axis--)
        {
            var (parameter, values) = axes[axis];
            var position = index / strides[axis] % values.Length;
            var inBlock = position % runs[axis];
            var offset = inBlock % LongestRun;
            var toEnd = Math.Min(values.Length - position, Math.Min(runs[axis] - inBlock, LongestRun - offset)) - 1;
            var step = offset & -offset;
            if (offset > 0 && toEnd > 0)
            {
                yield return (parameter, index - step * strides[axis], index + Math.Min(step, toEnd) * strides[axis]);
            }
            else if (offset > 0 && parameter == Parameter.MinConservationRatio)
            {
                yield return (parameter, index - offset * strides[axis], index - offset * strides[axis]);
            }
        }
    }
}
