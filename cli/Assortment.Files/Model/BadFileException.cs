namespace Assortment.Files;

/// <summary>
/// A file cannot be read or written as asked. The message is for the user: the place, cause and cure.
/// </summary>
public sealed class BadFileException(string message, Exception? cause = null) : Exception(message, cause);
