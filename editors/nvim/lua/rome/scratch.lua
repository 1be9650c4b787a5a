-- Read-only buffers, coloured as a dialect, to which no server attaches.
local M = {}

local function named(name)
  return vim.iter(vim.api.nvim_list_bufs()):find(function(buffer)
    return vim.api.nvim_buf_get_name(buffer) == name
  end)
end

function M.fill(buffer, lines, language)
  vim.bo[buffer].syntax = language
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, false, lines)
  vim.bo[buffer].modifiable = false
end

--- Shows `lines` under `name`, in the window that has that name or else in a new split placed by
--- the command modifiers `modifiers`. Enters the window, and returns its buffer.
function M.open(name, lines, language, modifiers)
  local buffer = named(name)
  if not buffer then
    buffer = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_buf_set_name(buffer, name)
    vim.bo[buffer].bufhidden = 'wipe'
    vim.keymap.set('n', 'q', '<Cmd>quit<CR>', { buffer = buffer, desc = 'Close this window' })
  end
  M.fill(buffer, lines, language)
  local window = vim.fn.bufwinid(buffer)
  if window == -1 then
    vim.cmd.sbuffer({ buffer, mods = modifiers })
    vim.cmd.setlocal('nonumber norelativenumber signcolumn=no nowrap')
  else
    vim.api.nvim_set_current_win(window)
  end
  return buffer
end

return M
