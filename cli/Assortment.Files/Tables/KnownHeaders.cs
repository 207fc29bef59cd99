namespace Assortment.Files.Tables;

/// <summary>The headers of real exports. Where a file has two for one field, the earlier in its list wins.</summary>
internal static class KnownHeaders
{
    public static readonly (Field Field, string Headers)[] Lists =
    [
        (Field.Store, """
            Store, Store ID, Store Number, Store No, Store Nbr, Store Code, Store Name, Location, Location Name,
            Location ID, POS Location, POS Location Name, Point of Sale, Shop, Shop ID, Shop Name, Branch,
            Branch Name, Outlet, Location Code, Site, Mağaza, Mağaza Kodu, Mağaza Adı, Şube, Filiale, Magasin,
            Tienda, Sucursal, Loja, Filial, Negozio, Winkel, Sklep, Магазин, 门店, 店舗, 매장, Склад
            """),
        (Field.Category, """
            Category Name, Category, Product Category, Item Category, Reporting Category, Product Category Name,
            Category ID, Product Type, Product Group, Item Group, Subcategory, Department, Department Name, Dept,
            Material Group, Item Category Code, Artikelgroep, Artikelgruppe, Gruppo, 部門, Commodity Desc, Group,
            Family, Kategori, Kategori Adı, Ürün Grubu, Reyon, Kategorie, Warengruppe, Catégorie, Famille, Rayon,
            Categoría, Departamento, Familia, Grupo, Reparto, Productgroep, Kategoria, Категория, Группа,
            Группа товаров, 分类名称, 分类, 类别, 品类, カテゴリ, 카테고리, Sales Category, Menu Category, Menu Group
            """),
        (Field.Sku, """
            SKU, SKU ID, SKU Code, SKU Number, SKU No, Product Variant SKU, Variant SKU, Lineitem SKU, Product SKU,
            Item SKU, Seller SKU, Item Number, Item No, Item Nbr, Item Code, Item ID, Product Code, Product Number,
            Product No, Stock Code, Article Number, Article No, Article Code, Part Number, Part No, Custom SKU,
            Material Number, Internal Reference, Stok Kodu, Ürün Kodu, Artikelnummer, Artikelnr, Art.-Nr.,
            Code Article, Code Produit, Código Producto, Código do Produto, Código Produto, Cod Produto,
            Codice Articolo, Артикул, Код товара, 单品编码, 商品编码, 商品コード, 상품코드, PLU, UPC, GTIN, EAN, EAN13, Barcode,
            Barkod, Штрихкод, Código de Barras, ISBN, ASIN, Product ID, Código, Codice, Référence Article,
            Code, Kod, Код
            """),
        (Field.Name, """
            Item Name, Product Name, Product Title, Lineitem Name, SKU Name, Item Description, Product Description,
            Material Description, Item, Product, Product/Service, Product/Service Full Name,
            Article, Title, Ürün Adı, Stok Adı, Ürün, Artikelbezeichnung, Artikelname, Bezeichnung, Artikel,
            Produkt, Désignation, Libellé, Produit, Producto, Artículo, Produto, Prodotto, Наименование,
            Номенклатура, Товар, Название, 单品名称, 商品名称, 商品名, 상품명, Nazwa, Description, Descrição, Descripción,
            Descrizione, Omschrijving, Row Labels, Memo/Description, Memo, Name, Nombre, Nome, Nom, Product Variant,
            Item Title, Stock Item, Particulars
            """),
        (Field.Variant, """
            Variant, Variant Title, Product Variant Title, Variant Name, Item Variation, Price Point Name
            """),
        (Field.Brand, """
            Brand, Brand Name, Product Brand, Marka, Marke, Marque, Marca, Merk, Бренд, 品牌, Manufacturer, Hersteller,
            Производитель, Product Vendor, Vendor Name, Vendor, Supplier
            """),
        (Field.Date, """
            Date, Sale Date, Sales Date, Date Sold, Order Date, Transaction Date, Invoice Date, Receipt Date,
            Posting Date, Billing Date, Document Date, Belegdatum, Rechnungsdatum, Date de Vente, Fecha de Venta,
            Txn Date, Business Date, Date Time, Timestamp, Created At, Year Month, Month Year, Sales Month, Month,
            Period, Day, Week Ending, Week Starting, Week Start, Year Week, ISO Week, Week No,
            Week Number, Week, Tarih, Satış Tarihi, Dönem, Ay, Datum, Monat,
            Mois, Fecha, Data, Data Venda, Data da Venda, Mes, Mese, Дата, Месяц, Период, 销售日期, 日期, 月份, 日付, 날짜
            """),
        (Field.Year, "Year, Yıl, Jahr, Année, Año, Anno, Год"),
        (Field.TransactionType, """
            Transaction Type, Event Type, Receipt Type, Sale Type, Document Type, Doc Type, Entry Type, Invoice Type,
            Type, İşlem Tipi, İşlem Türü, Belegart, Type de Document, Tipo de Documento, Tipo, Тип операции, 销售类型,
            Typ
            """),
        (Field.Status, """
            Order Status, Sale Status, Transaction Status, Receipt Status, Invoice Status, Financial Status, Status,
            Durum, Statut, Estado, Stato, Статус, 订单状态, Payment Status
            """),
        (Field.Listing, "Listing"),
        (Field.Tags, "Tags, Product Tags"),
        (Field.KeepingCost, "Keeping Cost"),
        (Field.Space, "Space, Shelf Space"),
        (Field.NetUnits, """
            Net Quantity, Net Qty, Net Items Sold, Net Units, Net Units Sold, Net Quantity Sold, Net Qty Sold,
            Net Miktar
            """),
        (Field.Units, """
            Units, Units Sold, Quantity Sold, Qty Sold, Items Sold, Sold Qty, Sold Quantity, Sales Qty,
            Sales Quantity, Sales Units, Unit Sales, Lineitem Quantity, Bottles Sold, Total Units Sold, No Sold,
            Number Sold, Sold, Quantity, Qty, Qty Invoiced, Invoiced Quantity, Billed Quantity, Quantity Ordered,
            Qty Ordered, Units Ordered, Order Quantity, Total Quantity, Total Qty, Total Units, Monthly Units,
            Sales Volume, Qty Pcs, Pcs, Satış Miktarı, Satış Adedi, Satılan Adet, Miktar, Adet, Verkaufte Menge,
            Absatz, Menge, Anzahl, Stück, Quantité Vendue, Qté Vendue, Quantità Venduta, Aantal Verkocht, Продано,
            Quantité, Qté, Cantidad Vendida, Cantidad, Unidades Vendidas, Unidades, Quantidade Vendida, Quantidade,
            Qtd, Qtde, Quantità, Aantal, Ilość, Количество, Кол-во, 销量, 销量(千克), 销售数量, 数量, 수량
            """),
        (Field.Returns, """
            Units Refunded, Units Returned, Items Refunded, Items Returned, Quantity Returned, Qty Returned,
            Quantity Refunded, Qty Refunded, Returned Quantity, Returned Qty, Returned Units, Return Quantity,
            Return Qty, Returns Qty, Refunded Quantity, Refunded Qty, Refund Qty, İade Miktarı, İade Adedi,
            Retourenmenge
            """),
        (Field.UnitMargin, """
            Unit Margin, Margin per Unit, Margin/Unit, Unit Profit, Profit per Unit, Profit/Unit, Profit per Item,
            Margin per Item, Gross Profit per Unit, Birim Kâr, Birim Marj, Stückmarge, Marge Unitaire,
            Margen Unitario, Margem Unitária
            """),
        (Field.UnitPrice, """
            Unit Price, Price per Unit, Price/Unit, Price Each, Selling Price, Sell Price, Sale Price, Sales Price,
            Lineitem Price, Item Price, Average Price, Avg Price, Average Selling Price, Avg Selling Price,
            Unit Selling Price, Unit Sale Price, Unit Sales Price, Net Price, Price, Retail Price, Unit Retail,
            State Bottle Retail, Variant Price, Retail, List Price, Rate, Satış Fiyatı, Birim Fiyat, Birim Fiyatı,
            Birim Satış Fiyatı, Fiyat, Verkaufspreis, VK, VK-Preis, Einzelpreis, Preis, Prix de Vente,
            Prix Unitaire, PV, Prix, Precio de Venta, Precio Venta, Precio Unitario, Precio, PVP, Preço de Venda,
            Preço Venda, Preço Unitário, Valor Unitário, Preço, Prezzo, Verkoopprijs, Prijs, Cena, Cena Sprzedaży,
            Цена продажи, Розничная цена, Цена, 销售单价, 销售单价(元/千克), 单价, 售价, 単価, 단가, Sold For
            """),
        (Field.UnitCost, """
            Unit Cost, Current Unit Cost, Default Unit Cost, Cost per Unit, Cost/Unit, Cost per Item, Cost Each,
            Cost Price, Unit Cost Price, Item Cost, State Bottle Cost, Purchase Price, Purchase Cost, Buy Price,
            Buying Price, Supply Price, Wholesale Price, Average Cost, Avg Cost, Standard Cost, Alış Fiyatı,
            Birim Maliyet, Birim Alış Fiyatı, Einkaufspreis, EK, EK-Preis, Stückkosten, Prix d'Achat,
            Coût Unitaire, PA HT, Precio de Compra, Precio Compra, Precio de Coste, Costo Unitario, Coste Unitario,
            Custo Unitário, Preço de Custo, Preço Custo, Inkoopprijs, Cena Zakupu, Закупочная цена, Цена закупки,
            进价, 成本价, 批发价格, 批发价格(元/千克), 原価
            """),
        (Field.Revenue, """
            Net Sales, Net Revenue, Net Sales Amount, Net Amount, Sales Amount, Sales Value, Sales Revenue, Revenue,
            Sale (Dollars), Total Revenue, Turnover, Line Total, Untaxed Total, Extended Price, Net Value,
            Sales Amount (Actual), Ordered Product Sales, N. Revenue, Net Satış, Satış Tutarı, Ciro, Tutar,
            Nettoumsatz, Umsatz, Chiffre d'Affaires, CA, CA HT, Ventas Netas, Ingresos, Importe, Valor Venda,
            Valor de Venda, Receita, Faturamento, Fatturato, Omzet, Выручка, Сумма продаж, 销售额, 销售金额, 売上金額, 売上, 매출
            """),
        (Field.GrossRevenue, "Gross Sales, Gross Revenue, Gross Amount, Brüt Satış"),
        (Field.Discount, """
            Lineitem Discount, Discounts, Discount Amount, Discounts & Comps, Total Discount, İskonto Tutarı,
            Line Discount Amount, İndirim Tutarı, Rabattbetrag, Montant Remise, Importe Descuento, Сумма скидки
            """),
        (Field.TotalCost, """
            Cost of Goods, Cost of Goods Sold, COGS, Total COGS, Cost of Sales, Total Cost, Cost Total, Extended Cost,
            Cost Amount, Toplam Maliyet, Maliyet Tutarı, Wareneinsatz, Coût Total, Costo Total, Coste Total,
            Custo Total, CMV, Cost Amount (Actual), Inkoopwaarde, 売上原価
            """),
        (Field.Profit, """
            Gross Profit, Total Profit, Profit Total, Total Gross Profit, Total Margin, Margin Total, Brüt Kâr,
            Toplam Kâr, Rohertrag, Beneficio Bruto, Lucro Bruto, Валовая прибыль, 毛利, 毛利额, 粗利
            """),
        (Field.MarginPercent, """
            Margin %, % Margin, Margin Pct, Margin Percentage, Gross Margin %, Gross Profit %, Profit Margin %,
            Profit %, Gross Profit Margin %, GM %, GP %, Marj %, Kâr Marjı %, Kâr %, Marge %, Margen %, Margem %,
            Маржа %, 毛利率
            """),
        (Field.MarginRatio, "Margin Ratio"),
        (Field.MarkupPercent, "Markup %, Markup Pct, Наценка %"),
        (Field.DiscountPercent, """
            Discount %, % Discount, Disc %, Discount Pct, Discount Percentage, Line Discount %, İskonto %, Rabatt %,
            Remise %, Descuento %, Dto %, Desconto %, Sconto %, Korting %, Скидка %
            """),
        (Field.VagueDiscount, """
            Discount, Line Discount, İskonto, İndirim, Rabatt, Remise, Descuento, Desconto, Sconto, Korting, Скидка
            """),
        (Field.VagueAmount, """
            Sales, Total Sales, Amount, Sales Total, Ventas, Vendas, Ventes, Satış, Продажи, Сумма, Montant
            """),
        (Field.VagueTotal, "Total Amount, Total Price, Valor Total, Total, Toplam"),
        (Field.VagueReturns, "Returns, Returned, Refunded, Refunds, İade, Retouren, Retours, Devoluciones, Возврат"),
        (Field.VagueMargin, """
            Margin, Gross Margin, Profit Margin, Gross Profit Margin, GM, Marj, Kâr Marjı, Marge, Margen, Margem,
            Margine, Marża, Маржа
            """),
        (Field.VagueProfit, "Profit, Net Profit, GP, Kâr, Gewinn, Bénéfice, Beneficio, Ganancia, Lucro, Прибыль, 利润"),
        (Field.VagueCost, "Cost, Costs, Maliyet, Kosten, Coût, Costo, Coste, Custo, Koszt, Себестоимость, 成本"),
        (Field.Order, """
            Order, Order ID, Order Number, Order No, Order Name, Order Reference, Order Ref, Receipt, Receipt Number,
            Receipt No, Receipt ID, Invoice, Invoice Number, Invoice No, Transaction ID, Sale ID, Ticket, Sipariş No,
            Fiş No, Bestellung, Bestellnummer, Bestellnr, Belegnummer, Auftrag, Commande, N° Commande, Pedido, Ordine,
            Заказ, Номер заказа, 订单号, 注文番号
            """),
        (Field.Cancelled, """
            Cancelled At, Canceled At, Cancelled On, Canceled On, Cancelled, Canceled, Cancellation Date, Cancel Date,
            Date Cancelled, Is Cancelled, Voided At, Void Date, Voided, Void, İptal Tarihi, Storniert am, Storniert,
            Stornodatum, Annulé le, Annulée le, Date d'Annulation, Fecha de Cancelación, Cancelado, Дата отмены
            """),
        (Field.OrderDiscount, "Order Discount, Order Discount Amount, Cart Discount, Cart Discount Amount"),
        (Field.LaunchDate, """
            Launch Date, Launch, Launched, Launched On, Launch Month, Date Launched, Introduced, Introduction Date,
            Date Introduced, Listing Date, Listed On, Listed Since, On Sale Since, Available From, First Available,
            Lansman Tarihi, Einführungsdatum, Gelistet seit, Date de Lancement, Fecha de Lanzamiento,
            Data de Lançamento, Data di Lancio, Дата запуска, 上市日期, 発売日, Release Date, Released, Introduced On
            """),
        (Field.AssumedMargin, "Assumed Margin"),
        (Field.TaxRate, """
            Tax Rate, Tax %, Tax Rate %, VAT Rate, VAT %, VAT Rate %, GST Rate, GST %, KDV Oranı, KDV %, Steuersatz,
            MwSt-Satz, MwSt %, USt-Satz, USt %, Taux de TVA, Taux TVA, TVA %, Tipo IVA, Tipo de IVA, IVA %, % IVA,
            Aliquota IVA, BTW %, BTW-tarief, Stawka VAT, Ставка НДС, НДС %, 税率
            """),
        (Field.Tax, """
            Tax Amount, VAT Amount, GST Amount, Total Tax, Tax Total, Total VAT, KDV Tutarı, Steuerbetrag, MwSt-Betrag,
            USt-Betrag, Montant TVA, Importe IVA, Cuota IVA, BTW-bedrag, Kwota VAT, Сумма НДС, 税额, 消費税額
            """),
        (Field.VagueTax, "Tax, Taxes, Sales Tax, VAT, GST, KDV, MwSt, USt, Steuer, TVA, IVA, BTW, Moms, НДС, 消費税"),
    ];
}
