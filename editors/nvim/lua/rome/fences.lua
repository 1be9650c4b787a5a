-- Colours the Rome in hovers. Neovim would use a Tree-sitter parser, and Rome has none.
local M = {}

local namespace = vim.api.nvim_create_namespace('rome.fences')

--- Copies the colours of `code`, as a file of its own, to `buffer` from the 0-based `first_row`.
local function colour_block(buffer, first_row, code)
  local source = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(source, 0, -1, false, code)
  vim.bo[source].syntax = 'rome'
  vim.api.nvim_buf_call(source, function()
    for row, line in ipairs(code) do
      for from, to in line:gmatch('()[^%s\128-\191][\128-\191]*()') do
        local group = vim.fn.synID(row, from, true)
        local plain = vim.fn.synIDattr(vim.fn.synIDtrans(group), 'fg') == ''
        vim.api.nvim_buf_set_extmark(buffer, namespace, first_row + row - 1, from - 1, {
          end_col = to - 1,
          hl_group = plain and { 'romeFenced', group } or group,
          priority = vim.hl.priorities.treesitter + 1,
        })
      end
    end
  end)
  vim.api.nvim_buf_delete(source, { force = true })
end

function M.colour(buffer)
  -- Markdown gives code a colour of its own, which plain text must override.
  local normal = vim.api.nvim_get_hl(0, { name = 'Normal', link = false })
  vim.api.nvim_set_hl(0, 'romeFenced', { fg = normal.fg, ctermfg = normal.ctermfg })
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)

  local lines = vim.api.nvim_buf_get_lines(buffer, 0, -1, false)
  local fence, opened
  for row, line in ipairs(lines) do
    if not fence then
      fence, opened = line:match('^(```+)rome$'), row
    elseif line == fence then
      colour_block(buffer, opened, vim.list_slice(lines, opened + 1, row - 1))
      fence = nil
    end
  end
end

return M
