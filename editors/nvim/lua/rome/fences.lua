-- Colours the Rome in Markdown, hovers included. Neovim would need a Tree-sitter parser for that.
local M = {}

local namespace = vim.api.nvim_create_namespace('rome.fences')
local following = vim.api.nvim_create_augroup('rome.fences', {})
-- By language and text, so that an edit colours only its own block again.
local known = setmetatable({}, { __mode = 'v' })

--- The row, columns and highlight group of each character of `code`, as a file of its own.
local function colours_of(language, code)
  local source, found = vim.api.nvim_create_buf(false, true), {}
  vim.api.nvim_buf_set_lines(source, 0, -1, false, code)
  vim.bo[source].syntax = language
  vim.api.nvim_buf_call(source, function()
    for row, line in ipairs(code) do
      for from, to in line:gmatch('()[^%s\128-\191][\128-\191]*()') do
        table.insert(found, { row, from, to, vim.fn.synID(row, from, true) })
      end
    end
  end)
  vim.api.nvim_buf_delete(source, { force = true })
  return found
end

--- `fence_row` counts from 1. The fence's own indentation is not the code's.
local function colour_block(buffer, fence_row, indent, language, lines)
  local code = vim.tbl_map(function(line)
    return line:sub(1, indent):find('%S') and '' or line:sub(indent + 1)
  end, lines)
  local key = language .. '\n' .. table.concat(code, '\n')
  local colours = known[key] or colours_of(language, code)
  known[key] = colours
  for _, colour in ipairs(colours) do
    local row, from, to, group = unpack(colour)
    local plain = vim.fn.synIDattr(vim.fn.synIDtrans(group), 'fg') == ''
    vim.api.nvim_buf_set_extmark(buffer, namespace, fence_row + row - 1, indent + from - 1, {
      end_col = indent + to - 1,
      hl_group = plain and { 'romeFenced', group } or group,
      priority = vim.hl.priorities.treesitter + 1,
    })
  end
end

local function colour(buffer)
  -- Markdown gives code a colour of its own, which plain text must override.
  local normal = vim.api.nvim_get_hl(0, { name = 'Normal', link = false })
  vim.api.nvim_set_hl(0, 'romeFenced', { fg = normal.fg, ctermfg = normal.ctermfg })
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)

  local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, false)
  local opened
  for row, line in ipairs(lines) do
    local indent, fence, language = line:match('^(%s*)([`~][`~][`~]+)%s*(%w*)[^`]*$')
    if fence and not opened then
      opened = { row = row, indent = #indent, fence = fence, language = language }
    elseif fence and language == '' and vim.startswith(fence, opened.fence) then
      if opened.language == 'rome' or opened.language == 'ro' then
        local code = vim.list_slice(lines, opened.row + 1, row - 1)
        colour_block(buffer, opened.row, opened.indent, opened.language, code)
      end
      opened = nil
    end
  end
end

function M.follow(buffer)
  colour(buffer)
  vim.api.nvim_clear_autocmds({ group = following, buffer = buffer })
  vim.api.nvim_create_autocmd({ 'InsertLeave', 'TextChanged' }, {
    group = following,
    buffer = buffer,
    nested = true, -- Setting 'syntax' takes effect by an autocommand.
    callback = function()
      colour(buffer)
    end,
  })
end

return M
