-- Finding the server, asking it, and restarting it.
local M = {}

M.install_advice = 'Run `pip install .` in a checkout of Rome, and put `rome-lsp` on PATH.'

--- Shows a message with its control characters made visible.
function M.notify(message, level)
  vim.notify((message:gsub('[^\n]+', vim.fn.strtrans)), level, { title = 'Rome' })
end

--- The name of the server's program, and its path if it exists. Nothing for a `cmd` function.
function M.program()
  local cmd = vim.lsp.config.rome.cmd
  if type(cmd) == 'table' then
    local path = vim.fn.exepath(cmd[1])
    return cmd[1], path ~= '' and path or nil
  end
end

function M.warn_if_missing()
  local name, path = M.program()
  if name and not path then
    vim.schedule(function()
      M.notify(('Rome: %s was not found. See :checkhealth rome.'):format(name), vim.log.levels.WARN)
    end)
  end
end

--- Whether it is a literate file, which is served only if a setting says so.
function M.is_document(buffer)
  return vim.list_contains({ 'markdown', 'tex', 'plaintex' }, vim.bo[buffer].filetype)
end

--- The syntax in which to show the current buffer's terms and types.
function M.dialect()
  return M.is_document(0) and 'rome' or vim.bo.filetype
end

--- Neovim would apply the edits of a late answer to a text that they no longer fit.
local function cancel_edits_on_change(client, buffer)
  local edits = vim.regex([[\v\c/(rename|(range)?formatting|codeAction)$|^codeAction/]])
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = function()
      for id, request in pairs(client.requests) do
        if request.type == 'pending' and edits:match_str(request.method) then
          client:cancel_request(id)
        end
      end
      return client:is_stopped()
    end,
  })
end

--- Turns on what Neovim leaves off by default.
function M.attached(client, buffer)
  if M.is_document(buffer) and vim.bo[buffer].formatexpr == 'v:lua.vim.lsp.formatexpr()' then
    vim.bo[buffer].formatexpr = '' -- `gq` goes on wrapping prose.
  end
  cancel_edits_on_change(client, buffer)
  require('rome.lenses').follow(client, buffer)
  if client:supports_method('textDocument/inlayHint') then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
  if client:supports_method('textDocument/completion') then
    vim.lsp.completion.enable(true, client.id, buffer)
  end
end

--- Sends a request about a place, by default the cursor. Returns a function that cancels it, or nil
--- when the current buffer has no server.
function M.ask(method, place, handler)
  local client = vim.lsp.get_clients({ name = 'rome', bufnr = 0 })[1]
  if not client then
    return nil
  end
  place = place or vim.lsp.util.make_position_params(0, client.offset_encoding)
  local _, id = client:request(method, place, handler, 0)
  return function()
    if client.requests[id] then
      client:cancel_request(id)
    end
  end
end

--- Cancels the runs and listings under way, whether a command or a lens began them.
function M.cancel()
  for _, client in ipairs(vim.lsp.get_clients({ name = 'rome' })) do
    for id, request in pairs(client.requests) do
      if request.method:find('^rome/') or request.method == 'workspace/executeCommand' then
        client:cancel_request(id)
      end
    end
  end
end

function M.restart()
  local clients = vim.lsp.get_clients({ name = 'rome' })
  for _, client in ipairs(clients) do
    client:stop()
  end
  -- A restart is most needed when the server no longer answers.
  for _, client in ipairs(clients) do
    if not vim.wait(2000, client.rpc.is_closing) then
      client:stop(true)
    end
  end
  M.warn_if_missing()
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    local is_served = vim.list_contains(vim.lsp.config.rome.filetypes, vim.bo[buffer].filetype)
    if vim.api.nvim_buf_is_loaded(buffer) and is_served then
      vim.api.nvim_exec_autocmds('FileType', { group = 'nvim.lsp.enable', buffer = buffer })
    end
  end
end

return M
