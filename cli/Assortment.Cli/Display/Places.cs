using Assortment.V1;

namespace Assortment.Cli.Display;

/// <summary>How a message or a heading names a store and a category. A file need not name its one store.</summary>
internal static class Places
{
    public static string Of(Store store) => store.Id == "" ? "The store" : $"Store {Names.Quote(store.Id)}";

    public static string Of(IReadOnlyList<Store> stores) =>
        stores is [var only] ? Of(only) : Figure.Count(stores.Count, "store");

    public static string Of(Store store, string categoryId) =>
        $"{(store.Id == "" ? "Category" : $"{Of(store)}, category")} {Names.Quote(categoryId)}";
}
