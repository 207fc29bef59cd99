using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Assortment.Server.Security;

/// <summary>The accepted keys, held as hashes: those are all of one length, so a comparison betrays none.</summary>
internal sealed class ApiKeys(IEnumerable<string> keys)
{
    private const int MinLength = 16;

    private readonly byte[][] hashes = [.. keys.Select(key => SHA256.HashData(MemoryMarshal.AsBytes(key.AsSpan())))];

    /// <summary>From a comma-separated value or a list. Null if the setting is absent.</summary>
    public static ApiKeys? Read(IConfigurationSection setting)
    {
        if (!setting.Exists())
        {
            return null;
        }

        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string[] keys = [.. setting.AsEnumerable().SelectMany(entry => entry.Value?.Split(',', Tidy) ?? [])];

        // A secret that failed to arrive must not leave the server open.
        if (keys.Length == 0)
        {
            throw new InvalidOperationException($"{setting.Path} is set, but holds no key.");
        }

        return keys.Any(key => key.Length < MinLength || key.AsSpan().ContainsAnyExceptInRange('!', '~'))
            ? throw new InvalidOperationException(
                $"Each key of {setting.Path} needs at least {MinLength} printable ASCII characters, and no spaces. " +
                "Commas separate keys.")
            : new(keys);
    }

    /// <summary>Takes the same time whichever key matches, and however much of it.</summary>
    public bool Contains(ReadOnlySpan<char> key)
    {
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(MemoryMarshal.AsBytes(key), hash);
        var isKnown = false;
        foreach (var known in hashes)
        {
            isKnown |= CryptographicOperations.FixedTimeEquals(hash, known);
        }

        return isKnown;
    }
}
