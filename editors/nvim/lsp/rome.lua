--- The folder that the server takes for the workspace, or nil for a file on its own.
local function root_of(buffer)
  if vim.api.nvim_buf_get_name(buffer):find('^%a[%w+.-]+://') then
    return nil -- No file, but a copy of one, such as Fugitive shows.
  end
  local marked = vim.fs.root(buffer, 'rome.toml')
    or vim.bo[buffer].filetype == 'ro' and vim.fs.root(buffer, 'rolib')
    or vim.fs.root(buffer, '.git')
  if marked then
    return marked
  end
  -- As on the command line, the current folder; but the server should not search a whole home.
  local folder = vim.fn.getcwd()
  local holds_file = vim.fs.relpath(folder, vim.api.nvim_buf_get_name(buffer))
  return holds_file and not vim.fs.relpath(folder, vim.uv.os_homedir()) and folder or nil
end

---@type vim.lsp.Config
return {
  cmd = { 'rome-lsp' },
  filetypes = { 'rome', 'ro', 'markdown', 'tex', 'plaintex' },
  root_dir = function(buffer, on_dir)
    local is_wanted = not require('rome.server').is_document(buffer)
      or vim.tbl_get(vim.lsp.config.rome, 'settings', 'rome', 'literate') == true
        and vim.regex([[\v\c\.(md|markdown|tex|ltx)$]]):match_str(vim.api.nvim_buf_get_name(buffer))
    if is_wanted and vim.api.nvim_buf_get_name(buffer) ~= '' then
      on_dir(root_of(buffer))
    end
  end,
  -- A file in no workspace, such as the prelude, is served by whichever server is running.
  reuse_client = function(client, config)
    return client.name == config.name
      and not client:is_stopped()
      and (config.root_dir == nil or config.root_dir == client.root_dir)
  end,
  capabilities = { workspace = { codeLens = { refreshSupport = true } } },
  on_init = function(client)
    -- Diagnostics that are pushed come as a long check goes, so none are pulled.
    client.server_capabilities.diagnosticProvider = nil
  end,
  commands = {
    ['rome.lens.run'] = function(command)
      require('rome.commands').run({}, command.arguments[1])
    end,
  },
  handlers = {
    ['workspace/codeLens/refresh'] = function(failure, parameters, context)
      require('rome.lenses').refresh_all(vim.lsp.get_client_by_id(context.client_id))
      local built_in = vim.lsp.handlers[context.method]
      return built_in and built_in(failure, parameters, context) or vim.NIL
    end,
  },
}
