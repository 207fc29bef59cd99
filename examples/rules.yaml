# Rules for shampoo.csv. The format is described in docs/rules.md.
version: 1
rules:
  - id: every brand stays
    limit: { per_brand: true, min: 1 }

  - id: Aurelune contract
    categories: [premium]
    limit: { brand: Aurelune, min_share: 20% }

  - id: small shelf
    stores: [A-small, B-small]
    categories: [economy]
    limit: { max: 22 }

  - id: no brand dominates
    categories: [middle]
    limit: { per_brand: true, measure: units, max_share: 35% }
