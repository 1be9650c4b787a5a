if vim.g.loaded_rome then
  return
end
vim.g.loaded_rome = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('The Rome plugin needs Neovim 0.11 or later.', vim.log.levels.WARN)
  return
end

vim.api.nvim_create_user_command('Rome', function(command)
  require('rome.commands').execute(command.args, command.smods)
end, {
  desc = 'Ask the Rome server about the code at the cursor',
  nargs = 1,
  complete = function(prefix)
    return require('rome.commands').complete(prefix)
  end,
})

local group = vim.api.nvim_create_augroup('rome', {})

vim.api.nvim_create_autocmd('LspAttach', {
  group = group,
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == 'rome' then
      require('rome.server').attached(client, event.buf)
    end
  end,
})

vim.api.nvim_create_autocmd('FileType', {
  group = group,
  pattern = { 'rome', 'ro' },
  once = true,
  callback = function()
    require('rome.server').warn_if_missing()
  end,
})

vim.api.nvim_create_autocmd('FileType', {
  group = group,
  pattern = 'markdown',
  callback = function(event)
    require('rome.fences').follow(event.buf)
  end,
})

vim.lsp.enable('rome')
