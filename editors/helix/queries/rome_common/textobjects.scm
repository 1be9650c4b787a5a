(definition body: (_) @function.inside) @function.around
(type_definition body: (_) @class.inside) @class.around
(parameters (_) @parameter.inside @parameter.around)
(entry type: (_) @entry.inside) @entry.around
[(comment) (block_comment)] @comment.inside
[(comment)+ (block_comment)] @comment.around
