using System.CommandLine;
using Assortment.Cli.Display;
using Assortment.Cli.Options;
using Assortment.Files.Writing;

namespace Assortment.Cli.Commands;

internal sealed class ImportCommand : Command
{
    public ImportCommand(Terminal terminal)
        : base("import", "Print a sales file as the clean table, and say how each column was read.")
    {
        var attributes = this.AddRepeatable("--attribute", "COLUMN", "Also print this column, such as a size.");
        var sales = new SalesFileOptions(this);
        SetAction(async (parsed, token) =>
        {
            var columns = AttributeNames.Columns((parsed.GetValue(attributes) ?? []).Select(AttributeNames.Of));
            CleanTable.Write(terminal.Data, await sales.ImportAsync(parsed, columns, terminal, tellsAll: true, token));
        });
    }
}
