using Assortment.Cli;
using Assortment.Cli.Display;

return await AssortmentTool.RunAsync(args, SystemTerminal.Open(), CancellationToken.None);
