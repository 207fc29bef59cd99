namespace Assortment.Cli;

/// <summary>An option or a rule file is at fault. The message is for the user: the place, cause and cure.</summary>
internal sealed class BadInputException(string message) : Exception(message);
