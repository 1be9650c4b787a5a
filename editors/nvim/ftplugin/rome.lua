if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = '-- %s'
vim.bo.comments = 's1fl:{-,mb:-,ex:-},:--'
vim.bo.expandtab = true
vim.bo.shiftwidth = 2
vim.bo.softtabstop = -1
vim.opt_local.formatoptions:remove('t')
vim.opt_local.formatoptions:append('cq')
vim.opt_local.iskeyword:append("'") -- x' and 'Label are each one word.

vim.b.undo_ftplugin = 'setlocal commentstring< comments< expandtab< shiftwidth< softtabstop<'
  .. ' formatoptions< iskeyword<'
