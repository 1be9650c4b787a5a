[
  (import_declaration)
  (type_definition)
  (signature)
  (definition)
  (row)
  (tuple)
  (parenthesized)
  (block_comment)
] @fold
