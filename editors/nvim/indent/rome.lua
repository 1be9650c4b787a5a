if vim.b.did_indent then
  return
end
vim.b.did_indent = true

vim.bo.autoindent = true
vim.bo.indentexpr = "v:lua.require'rome.indent'.of_line(v:lnum)"
vim.bo.indentkeys = 'o,O,!^F,0|,0\\,,0),0},0]'

vim.b.undo_indent = 'setlocal autoindent< indentexpr< indentkeys<'
