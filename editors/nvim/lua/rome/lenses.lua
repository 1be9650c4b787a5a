-- Draws code lenses and keeps them up to date. Neovim 0.11 does not, and later ones only on request.
local M = {}

local METHOD = 'textDocument/codeLens'
local SIGNATURE = 'rome.lens.insertSignature'

local namespace = vim.api.nvim_create_namespace('rome.lenses')

--- A signature stands above its definition. At the end of the line it would be cut off.
local function mark(lens)
  local title = lens.command.title
  local is_signature = lens.command.command == SIGNATURE
  -- Neovim shows nothing above the first line.
  if is_signature and lens.range.start.line > 0 then
    return { virt_lines = { { { title, 'LspCodeLens' } } }, virt_lines_above = true }
  end
  local text = { { ' ‹' .. title .. '›', 'LspCodeLens' } }
  return { virt_text = text, hl_mode = 'combine', priority = is_signature and 1 or 2 }
end

local function drawn_by_neovim(buffer)
  return vim.lsp.codelens.is_enabled and vim.lsp.codelens.is_enabled({ bufnr = buffer })
end

local function draw(client, buffer, lenses)
  vim.b[buffer].rome_lenses = lenses
  if vim.fn.has('nvim-0.12') == 0 then
    -- For vim.lsp.codelens.run, which in later versions asks the server.
    vim.lsp.codelens.clear(client.id, buffer)
    vim.lsp.codelens.save(lenses, buffer, client.id)
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for index, lens in ipairs(lenses) do
    -- The mark follows the lens's line through edits, until the next answer.
    local options = drawn_by_neovim(buffer) and {} or mark(lens)
    options.id = index
    vim.api.nvim_buf_set_extmark(buffer, namespace, lens.range.start.line, 0, options)
  end
end

local function refresh(client, buffer)
  if client:is_stopped() then
    return
  end
  local tick = vim.b[buffer].changedtick
  local document = vim.lsp.util.make_text_document_params(buffer)
  client:request(METHOD, { textDocument = document }, function(failure, lenses)
    -- An edit since the request has sent another, or will when Insert mode ends.
    if not failure and vim.api.nvim_buf_is_loaded(buffer) and vim.b[buffer].changedtick == tick then
      draw(client, buffer, lenses or {})
    end
  end, buffer)
end

function M.refresh_all(client)
  for buffer in pairs(client.attached_buffers) do
    refresh(client, buffer)
  end
end

function M.follow(client, buffer)
  if not client:supports_method(METHOD) then
    return
  end
  local group = vim.api.nvim_create_augroup('rome.lenses.' .. buffer, {})
  vim.api.nvim_create_autocmd({ 'BufEnter', 'BufWritePost', 'InsertLeave', 'TextChanged' }, {
    group = group,
    buffer = buffer,
    callback = function()
      refresh(client, buffer)
    end,
  })
  vim.api.nvim_create_autocmd('LspDetach', {
    group = group,
    buffer = buffer,
    callback = function(event)
      if event.data.client_id == client.id then
        vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
      end
    end,
  })
  refresh(client, buffer)
end

--- Carries out a lens of the cursor's line. If there are several, the user chooses.
function M.run()
  local client = vim.lsp.get_clients({ name = 'rome', bufnr = 0 })[1]
  if not client then
    return vim.lsp.codelens.run()
  end
  -- In 0.11, vim.lsp.codelens.run would draw every lens a second time, in its own way.
  local buffer = vim.api.nvim_get_current_buf()
  local row, lenses = vim.fn.line('.') - 1, vim.b[buffer].rome_lenses
  local commands = {}
  for index, lens in ipairs(lenses or {}) do
    if vim.api.nvim_buf_get_extmark_by_id(buffer, namespace, index, {})[1] == row then
      table.insert(commands, lens.command)
    end
  end
  local function carry_out(command)
    return command and client:exec_cmd(command, { bufnr = buffer })
  end
  if #commands == 0 then
    vim.notify('There is no lens on this line.')
  elseif #commands == 1 then
    carry_out(commands[1])
  else
    local function title(command)
      return (command.command == SIGNATURE and 'Insert ' or '') .. command.title
    end
    vim.ui.select(commands, { prompt = 'Lenses:', format_item = title }, carry_out)
  end
end

return M
