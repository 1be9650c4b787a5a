-- A whole Neovim configuration for trying Rome. Only the first two lines are needed.
local editors = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')
vim.opt.runtimepath:prepend(editors .. '/nvim')

vim.o.number = true
vim.o.signcolumn = 'yes'
vim.o.winborder = 'rounded'
vim.o.completeopt = 'menuone,noselect,popup'
vim.o.laststatus = 3
vim.o.statusline = ' %t %m%=K hover  ^] definition  gra fix  grn rename  :Rome <Tab>  :qa! quit '
vim.diagnostic.config({ virtual_lines = true })

-- Completion opens by itself after a label's quote.
vim.api.nvim_create_autocmd('LspAttach', {
  callback = function(event)
    vim.lsp.completion.enable(true, event.data.client_id, event.buf, { autotrigger = true })
  end,
})

-- The default colours leave keywords and types plain, and hints and lenses too faint to read.
local function colour()
  local shade = vim.o.background == 'dark' and 'NvimLight' or 'NvimDark'
  for group, hue in pairs({ Keyword = 'Magenta', Type = 'Blue', Constant = 'Yellow' }) do
    vim.api.nvim_set_hl(0, group, { fg = shade .. hue, ctermfg = hue })
  end
  for _, group in ipairs({ 'LspCodeLens', 'LspInlayHint' }) do
    vim.api.nvim_set_hl(0, group, { fg = '#767a82', ctermfg = 'Gray', italic = true })
  end
end
colour()
vim.api.nvim_create_autocmd('OptionSet', { pattern = 'background', callback = colour })
