; inherits: rome_common

"/\\" @keyword
"hiding" @keyword.import
";" @punctuation.delimiter

(tuple_pattern (identifier) @variable.parameter)
(field_pattern value: (identifier) @variable.parameter)
