namespace Assortment.Solver.Engine.Flips.Simplex;

/// <summary>
/// The inverse of the square matrix of the tight rows and the basic variables, with a line for each variable. It grows
/// and shrinks with them, so a row that never binds costs nothing here.
/// </summary>
internal sealed class BasisInverse
{
    private double[] cells = new double[16];
    private double[] scratch = new double[4];
    private double[] solved = new double[4];
    private int stride = 4;

    public int Size { get; private set; }

    /// <summary>Where the caller writes the numbers that the next change or solve is to take.</summary>
    public Span<double> Scratch => scratch.AsSpan(0, Size);

    public Span<double> this[int variable] => cells.AsSpan(variable * stride, Size);

    public void Clear() => Size = 0;

    /// <summary>Adds a row, given by its coefficients of the basic variables, with its own surplus as basic.</summary>
    public void Append()
    {
        if (Size == stride)
        {
            Widen();
        }

        var last = Size++;
        this[last].Clear();
        for (var variable = 0; variable < last; variable++)
        {
            this[variable][last] = 0;
            AddMultiple(this[last], this[variable], scratch[variable]);
        }

        this[last][last] = -1;
    }

    /// <summary>The values of the basic variables at which the tight rows have the given activities.</summary>
    public ReadOnlySpan<double> Solve()
    {
        var activities = Scratch;
        for (var variable = 0; variable < Size; variable++)
        {
            var line = this[variable];
            var sum = 0.0;
            for (var row = 0; row < line.Length; row++)
            {
                sum += line[row] * activities[row];
            }

            solved[variable] = sum;
        }

        return solved.AsSpan(0, Size);
    }

    /// <summary>Puts another variable in one's place, given its coefficient in each tight row.</summary>
    public void Replace(int variable)
    {
        Solve();
        foreach (ref var cell in this[variable])
        {
            cell /= solved[variable];
        }

        for (var other = 0; other < Size; other++)
        {
            if (other != variable)
            {
                AddMultiple(this[other], this[variable], -solved[other]);
            }
        }
    }

    /// <summary>Removes a row and its basic surplus. The last row and the last variable take their places.</summary>
    public void Remove(int variable, int row)
    {
        var last = Size - 1;
        this[last].CopyTo(this[variable]);
        for (var other = 0; other < last; other++)
        {
            this[other][row] = this[other][last];
        }

        Size = last;
    }

    private static void AddMultiple(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        if (factor == 0)
        {
            return;
        }

        for (var index = 0; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    private void Widen()
    {
        var wider = new double[4 * cells.Length];
        for (var variable = 0; variable < Size; variable++)
        {
            this[variable].CopyTo(wider.AsSpan(2 * stride * variable));
        }

        cells = wider;
        stride *= 2;
        Array.Resize(ref scratch, stride);
        solved = new double[stride];
    }
}
