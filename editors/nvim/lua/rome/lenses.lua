-- Keeps code lenses up to date, which Neovim does by itself only from 0.12.
local M = {}

local method = 'textDocument/codeLens'

local function refresh(client, buffer)
  if vim.lsp.codelens.enable then
    vim.lsp.codelens.enable(true, { bufnr = buffer })
  elseif not client:is_stopped() then
    -- vim.lsp.codelens.refresh does nothing while an older request is out, and so misses edits.
    local document = vim.lsp.util.make_text_document_params(buffer)
    client:request(method, { textDocument = document }, vim.lsp.codelens.on_codelens, buffer)
  end
end

function M.refresh_all(client)
  for buffer in pairs(client.attached_buffers) do
    refresh(client, buffer)
  end
end

function M.follow(client, buffer)
  if not client:supports_method(method) then
    return
  end
  vim.api.nvim_create_autocmd({ 'BufEnter', 'InsertLeave', 'TextChanged' }, {
    group = vim.api.nvim_create_augroup('rome.lenses.' .. buffer, {}),
    buffer = buffer,
    callback = function()
      refresh(client, buffer)
    end,
  })
  refresh(client, buffer)
end

return M
