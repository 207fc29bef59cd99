# The keys that version 1 gained for attributes, loyalty and ranges. Never edit this file: add another for new keys.
version: 1
rules:
  - scope: store
    parameters: { loyalty: { brand: 36%, size: 0.4 } }

  - id: large bars
    scope: range
    limit: { attributes: { size: L }, max: 1 }
