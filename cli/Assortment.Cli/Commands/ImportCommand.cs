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
        var sales = new SalesFileOptions(this);
        SetAction(async (parsed, token) =>
            CleanTable.Write(terminal.Data, await sales.ImportAsync(parsed, terminal, tellsAll: true, token)));
    }
}
