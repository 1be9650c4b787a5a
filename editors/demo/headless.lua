-- Types a mistake into the tour, without saving it, and prints what the server answers.
local PATIENCE_MS = 60000

local function say(heading, text)
  io.stdout:write(heading, '\n', (text:gsub('[^\n]+', '    %0')), '\n\n')
end

local function wait_for(what, look)
  assert(vim.wait(PATIENCE_MS, look, 20), 'no ' .. what .. ' arrived')
  return look()
end

local function place(file, row)
  return ('%s:%d'):format(vim.fn.fnamemodify(file, ':.'), row + 1)
end

local client = wait_for('server', function()
  return vim.lsp.get_clients({ name = 'rome', bufnr = 0 })[1]
end)

local function ask(method, pattern)
  assert(vim.fn.search(pattern, 'w') > 0, 'the tour has no ' .. pattern)
  local position = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local response = assert(client:request_sync(method, position, PATIENCE_MS, 0))
  return assert(response.result, 'no answer to ' .. method)
end

local function cursor()
  return ('%s, on %s'):format(place(vim.fn.bufname(), vim.fn.line('.') - 1), vim.fn.expand('<cword>'))
end

local mistake = "slip = sel mars #'moon"
vim.api.nvim_buf_set_lines(0, -1, -1, false, { '', mistake })
local diagnostic = wait_for('diagnostic', function()
  return vim.diagnostic.get(0, { lnum = vim.fn.line('$') - 1 })[1]
end)
say(
  ('Diagnostic at %s, after typing %s'):format(place(vim.fn.bufname(), diagnostic.lnum), mistake),
  ('[%s] %s'):format(diagnostic.code, diagnostic.message)
)

local hover = ask('textDocument/hover', '^describe ')
say('Hover at ' .. cursor(), vim.trim(hover.contents.value))

local answer = ask('textDocument/definition', [[case #\zs'Rectangle]])
local targets = vim.islist(answer) and answer or { answer }
local target = vim.lsp.util.locations_to_items(targets, client.offset_encoding)[1]
say(
  'Definition at ' .. cursor(),
  ('%s:%d: %s'):format(place(target.filename, target.lnum - 1), target.col, target.text)
)
