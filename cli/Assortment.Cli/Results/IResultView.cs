using Assortment.Cli.Display;
using Assortment.Cli.Lists;
using Assortment.Files.Writing;
using Assortment.V1;

namespace Assortment.Cli.Results;

/// <summary>How one command's results look in each format.</summary>
internal interface IResultView<T>
{
    IReadOnlyList<string> Headers { get; }

    /// <summary>The rows for the csv format and for <c>--output</c>.</summary>
    IEnumerable<IReadOnlyList<Cell>> Rows(Store store, T result);

    /// <summary>
    /// The lists that a workbook's further sheets describe, if the result is one list for each category.
    /// </summary>
    IEnumerable<CategoryList> ListsOf(T result) => [];

    IEnumerable<string> JsonLines(Store store, T result);

    IEnumerable<Finding> Findings(Store store, T result);

    /// <summary>Writes all of a store's results in the table format.</summary>
    void Show(Page page, Store store, IReadOnlyList<T> results);

    /// <summary>Writes what follows the last store in the table format.</summary>
    void ShowEnd(Page page)
    {
    }

    /// <summary>Writes what stands in for all that <see cref="Show"/> was given, where that is too long.</summary>
    void ShowSummary(Page page) => ShowEnd(page);
}
