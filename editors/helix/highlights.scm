
; Helix's themes have names of their own for these.
(numeral) @constant.numeric.integer
(escape) @constant.character.escape
[(hole) (inferred_type)] @special
(module_name (identifier) @namespace)
