-- The split that follows the cursor: expected type, assumptions in force, local bindings.
local scratch = require('rome.scratch')
local server = require('rome.server')

local M = {}

local DELAY_MS = 50
local NOTHING = { '-- Put the cursor in a definition.' }

local timer = assert(vim.uv.new_timer())
local buffer, cancel

local function lines_of(context)
  local bindings = vim.tbl_map(function(binding)
    return binding.name .. ' : ' .. binding.type:gsub('\n', '\n  ')
  end, context.bindings)
  local function section(title, entries)
    return ('-- %s\n%s'):format(title, #entries > 0 and table.concat(entries, '\n') or '-- (none)')
  end
  local expected = context.expectedType ~= vim.NIL and context.expectedType or nil
  local sections = {
    section('Expected type', { expected }),
    section('Assumptions', context.assumptions),
    section('Bindings', bindings),
  }
  return vim.split(table.concat(sections, '\n\n'), '\n')
end

local function is_open()
  return buffer and vim.api.nvim_buf_is_valid(buffer)
end

local function update()
  if cancel then
    cancel()
  end
  local language, this = server.dialect(), nil
  this = server.ask('rome/context', nil, function(failure, context)
    if this == cancel and not failure and is_open() then
      scratch.fill(buffer, context and lines_of(context) or NOTHING, language)
    end
  end)
  cancel = this
end

local function follow_cursor()
  vim.api.nvim_create_autocmd({ 'BufEnter', 'CursorMoved', 'CursorMovedI', 'LspAttach' }, {
    group = vim.api.nvim_create_augroup('rome.context', {}),
    callback = function()
      if not is_open() then
        return true -- Deletes this autocommand.
      end
      timer:start(DELAY_MS, 0, vim.schedule_wrap(update))
    end,
  })
end

--- Opens the split, on the right unless the command modifiers place it, or closes it.
function M.toggle(modifiers)
  if is_open() then
    vim.api.nvim_buf_delete(buffer, {})
    return
  end
  local source = vim.api.nvim_get_current_win()
  local placed = modifiers.vertical or modifiers.horizontal or modifiers.split ~= ''
  local right = { vertical = true, split = 'botright' }
  buffer = scratch.open('rome://context', NOTHING, 'rome', placed and modifiers or right)
  if not placed then
    vim.api.nvim_win_set_width(0, math.max(30, math.floor(vim.o.columns / 3)))
  end
  vim.cmd.setlocal('winfixwidth wrap linebreak breakindent breakindentopt=shift:2')
  vim.opt_local.fillchars:append({ eob = ' ' })
  vim.api.nvim_set_current_win(source)
  follow_cursor()
  update()
end

return M
