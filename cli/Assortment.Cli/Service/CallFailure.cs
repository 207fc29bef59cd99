using Assortment.Cli.Display;

namespace Assortment.Cli.Service;

/// <summary>Why a call failed, in the user's terms.</summary>
/// <param name="Code">What it makes the tool return.</param>
/// <param name="Messages">One for each fault.</param>
/// <param name="EndsRun">The fault lies in an option or the server, so every other store would fail alike.</param>
internal sealed record CallFailure(ExitCode Code, IReadOnlyList<string> Messages, bool EndsRun)
{
    public ExitCode Tell(Terminal terminal)
    {
        foreach (var message in Messages)
        {
            terminal.Tell(Severity.Error, message);
        }

        return Code;
    }
}
