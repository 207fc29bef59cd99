using Assortment.Server.Memory;
using Assortment.Server.Requests;
using Assortment.V1;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Assortment.Server.Uploads;

/// <summary>
/// Counts the parts of a request in its bytes. Two bytes make an empty SKU, which takes a hundred times that once
/// parsed, so the limit on a message does not bound the cost of parsing it. The contract's descriptors lead the way,
/// so a new field is counted by itself. An unknown field costs nothing, since parsing drops it.
/// </summary>
internal sealed class RequestCensus(CodedInputStream input)
{
    private static readonly MessageDescriptor StoreType = Store.Descriptor;
    private static readonly MessageDescriptor CategoryType = Category.Descriptor;
    private static readonly MessageDescriptor SkuType = Sku.Descriptor;
    private static readonly MessageDescriptor RuleType = Rule.Descriptor;
    private static readonly MessageDescriptor LoyaltyType =
        Parameters.Descriptor.Fields[Parameters.LoyaltyFieldNumber].MessageType;

    private long stores;
    private long categories;
    private long skus;
    private long rules;
    private long loyalties;
    private long parsedBytes;

    /// <summary>Returns the memory that the request will hold from parsing to answer, apart from its solves.</summary>
    /// <exception cref="Grpc.Core.RpcException">INVALID_ARGUMENT, past a limit.</exception>
    /// <exception cref="Exception">The bytes are no message; see <see cref="BrokenMessage.Caused"/>.</exception>
    public static long Take(ArraySegment<byte> message, MessageDescriptor type, ServerSettings settings)
    {
        using var input = new CodedInputStream(message.Array, message.Offset, message.Count);
        var census = new RequestCensus(input);
        census.Walk(type, long.MaxValue);
        census.CheckLimits(settings, isChain: type == SolveChainRequest.Descriptor);

        // Any entry of loyalty may be a store's, which all its categories inherit.
        var inherited = Math.Min(census.loyalties, LoyaltyReader.MaxEntries);
        return census.parsedBytes
            + census.categories * (MemoryEstimate.Category + inherited * MemoryEstimate.LoyaltyOfCategory)
            + census.skus * (MemoryEstimate.Sku + inherited * sizeof(int));
    }

    private void Walk(MessageDescriptor type, long end)
    {
        parsedBytes += MemoryEstimate.Message;
        stores += type == StoreType ? 1 : 0;
        loyalties += type == LoyaltyType ? 1 : 0;
        categories += type == CategoryType ? 1 : 0;
        skus += type == SkuType ? 1 : 0;
        rules += type == RuleType ? 1 : 0;
        while (input.Position < end && input.ReadTag() is not 0 and var tag)
        {
            var wireType = WireFormat.GetTagWireType(tag);
            if (wireType > WireFormat.WireType.Fixed32)
            {
                // A parser that drops unknown fields would pass over it.
                throw new InvalidDataException("A field has no valid wire type.");
            }

            var field = type.FindFieldByNumber(WireFormat.GetTagFieldNumber(tag));
            var hasLength = wireType == WireFormat.WireType.LengthDelimited;
            if (hasLength && field is { FieldType: FieldType.Message })
            {
                parsedBytes += field.IsMap ? MemoryEstimate.ListItem : 0;
                var length = input.ReadLength();
                Walk(field.MessageType, input.Position + length);
                continue;
            }

            var start = input.Position;
            input.SkipLastField();
            if (field is not null)
            {
                CountValue(field, hasLength ? (int)(input.Position - start) : 0);
            }
        }
    }

    private void CountValue(FieldDescriptor field, int length) =>
        parsedBytes += (field.IsRepeated ? MemoryEstimate.ListItem : 0)
            + (field.FieldType == FieldType.String ? MemoryEstimate.Text(length) : MemoryEstimate.Numbers(length));

    private void CheckLimits(ServerSettings settings, bool isChain)
    {
        var violations = new Violations(settings);
        Check(isChain ? stores : 0, "stores", settings.MaxStores, nameof(settings.MaxStores));
        Check(categories, "categories", settings.MaxCategories, nameof(settings.MaxCategories));
        Check(skus, "SKUs", settings.MaxSkus, nameof(settings.MaxSkus));
        Check(rules, "rules", settings.MaxRules, nameof(settings.MaxRules));

        void Check(long count, string unit, int limit, string setting)
        {
            violations.CheckLimit(Place.Request, isChain ? "stores" : "store.categories", count, unit, limit, setting);
            violations.ThrowIfAny();
        }
    }
}
