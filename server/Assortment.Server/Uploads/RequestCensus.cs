using Assortment.Server.Requests;
using Assortment.V1;
using Google.Protobuf;
using Grpc.Core;

namespace Assortment.Server.Uploads;

/// <summary>
/// Counts the parts of a request in its bytes, and stops at the first limit. Two bytes make an empty SKU, which takes
/// a hundred times that once parsed, so the limit on a message does not bound the cost of parsing it.
/// </summary>
internal sealed class RequestCensus(CodedInputStream input, ServerSettings settings)
{
    private const string Path = "store.categories";

    /// <summary>The same in every request that has a store.</summary>
    private const int StoreField = SolveRequest.StoreFieldNumber;

    private int categories;
    private int skus;
    private int rules;
    private int otherParts;

    private enum Part
    {
        Request,
        Store,
        Category,
    }

    /// <exception cref="RpcException">INVALID_ARGUMENT, past a limit.</exception>
    /// <exception cref="InvalidProtocolBufferException">The bytes are no message.</exception>
    public void Take() => Walk(Part.Request, long.MaxValue);

    private void Walk(Part part, long end)
    {
        while (input.Position < end && input.ReadTag() is not 0 and var tag)
        {
            var isNested = WireFormat.GetTagWireType(tag) == WireFormat.WireType.LengthDelimited;
            if (isNested && Count(part, WireFormat.GetTagFieldNumber(tag)) is { } inner)
            {
                var length = input.ReadLength();
                Walk(inner, input.Position + length);
            }
            else
            {
                input.SkipLastField();
            }
        }
    }

    /// <summary>Returns what the field holds, if there is more to count inside it.</summary>
    private Part? Count(Part part, int field)
    {
        switch (part, field)
        {
            case (Part.Request, StoreField):
                return Part.Store;
            case (Part.Request, _):
                Check(++otherParts, "", "delistings or axes", settings.MaxSkus, nameof(settings.MaxSkus));
                break;
            case (Part.Store, Store.CategoriesFieldNumber):
                Check(++categories, Path, "categories", settings.MaxCategories, nameof(settings.MaxCategories));
                return Part.Category;
            case (Part.Category, Category.SkusFieldNumber):
                Check(++skus, Path, "SKUs", settings.MaxSkus, nameof(settings.MaxSkus));
                break;
            case (Part.Category, Category.RulesFieldNumber):
                Check(++rules, Path, "rules", settings.MaxRules, nameof(settings.MaxRules));
                break;
        }

        return null;
    }

    private void Check(int count, string path, string unit, int limit, string setting)
    {
        if (count > limit)
        {
            var violations = new Violations(settings);
            violations.CheckLimit(Place.Request, path, count, $"or more {unit}", limit, setting);
            violations.ThrowIfAny();
        }
    }
}
