-- :checkhealth rome
local server = require('rome.server')

local M = {}

local function check_program()
  local name, path = server.program()
  if not name then
    return vim.health.info('`cmd` is a function, so the program is not checked')
  elseif not path then
    return vim.health.error(('`%s` was not found'):format(name), server.install_advice)
  end
  local command = vim.list_extend(vim.deepcopy(vim.lsp.config.rome.cmd), { '--version' })
  local ran, result = pcall(function()
    return vim.system(command, { text = true }):wait(20000)
  end)
  if ran and result.code == 0 then
    vim.health.ok(('%s (%s)'):format(vim.trim(result.stdout), path))
  else
    local reason = vim.trim(ran and result.stderr or result)
    vim.health.error(('%s does not run: %s'):format(path, reason), server.install_advice)
  end
end

function M.check()
  vim.health.start('Rome')
  if vim.fn.has('nvim-0.11') == 0 then
    return vim.health.error('Neovim 0.11 or later is needed')
  end
  vim.health.ok('Neovim ' .. tostring(vim.version()))
  check_program()

  local clients = vim.lsp.get_clients({ name = 'rome' })
  for _, client in ipairs(clients) do
    vim.health.ok('A server is running for ' .. (client.root_dir or 'files in no workspace'))
  end
  if #clients == 0 then
    vim.health.info('No server is running. One starts when a .rome or .ro file is opened.')
  end
end

return M
