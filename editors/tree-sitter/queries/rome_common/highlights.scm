; What both dialects share. Of two patterns that capture one node, the later wins.

(identifier) @variable
(type_identifier) @type
(label) @label
(numeral) @number
(string) @string
(escape) @string.escape
(bad_escape) @error
[(comment) (block_comment)] @comment
[(hole) (inferred_type)] @character.special
(wildcard) @variable.builtin
(constant) @function.builtin
[(string_type) (label_kind) "R"] @type.builtin

(module_name (identifier) @module)
(application function: (identifier) @function.call)
(parameters (identifier) @variable.parameter)
(let name: (identifier) @function parameters: (_))
(signature name: (_) @function)
(definition name: (_) @function)

["type" "forall" "let" "\\" "Pi" "Sigma" "Mu" "Fold"] @keyword
"import" @keyword.import

["=" ":" ":=" "->" "=>" "<" "~" "+" "-" "*" "#"] @operator
["(" ")" "[" "]" "{" "}"] @punctuation.bracket
["," "."] @punctuation.delimiter
(binary_operation operator: _ @operator)
(singleton "#" @label (label)) @label
