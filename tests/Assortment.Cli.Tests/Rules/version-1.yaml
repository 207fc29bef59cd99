# Every key of version 1. Users keep files like this one, so it must read the same for ever: never edit it.
version: 1
rules:
  - id: shelf
    stores: [north]
    categories: [soap]
    limit: { measure: space, min: 1, max: 7.5 }
  - limit:
      skus: [001, "002", 004]
      brand: Alba
      tag: gift
      measure: units
      min_share: 0.1
      max_share: 57%
  - id: every brand
    stores: north
    limit: { measure: sku_count, per_brand: true, min: 1 }
  - id: pair
    dependency: { sku: 001, requires: 002 }
  - id: range
    all_or_none: { brand: Brio }
  - keep: { tag: local }
  - delist: { skus: 003 }
  - categories: soap
    parameters: { substitution_ratio: 0.3, keeping_cost: 2, min_conservation_ratio: 0.5 }
