; inherits: rome_common

["exists" "otherwise" "Pi>" "Pi<" "Sigma>" "Sigma<" "in"] @keyword
["infixl" "infixr" "infix" "prefix" "postfix"] @keyword
[(operator) (quoted_name) "@" "@!"] @operator

(qualified_name) @variable
(qualified_type_name) @type
(application function: [(qualified_name) (operator_name)] @function.call)
(annotated_binders (identifier) @variable.parameter)
(arm binder: (identifier) @variable.parameter)
