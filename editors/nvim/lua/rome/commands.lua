-- The subcommands of :Rome.
local scratch = require('rome.scratch')
local server = require('rome.server')

local M = {}

local ERROR = vim.log.levels.ERROR
local NO_SERVER = 'No Rome server is attached to this buffer. See :checkhealth rome.'

local function ask(method, place, on_listing)
  local language = server.dialect()
  local sent = server.ask(method, place, function(failure, listing)
    if not failure then
      listing.language = language
      on_listing(listing)
    elseif failure.code ~= vim.lsp.protocol.ErrorCodes.RequestCancelled then
      server.notify(failure.message, ERROR)
    end
  end)
  if not sent then
    server.notify(NO_SERVER, ERROR)
  end
end

local function open(kind, listing, modifiers)
  local lines = vim.split(listing.text, '\n', { trimempty = true })
  scratch.open(('rome://%s/%s'):format(kind, listing.name), lines, listing.language, modifiers)
end

local function listing_of(kind, method)
  return function(modifiers)
    ask(method, nil, function(listing)
      open(kind, listing, modifiers)
    end)
  end
end

--- Runs the definition that a lens gives as `place`, or else that at the cursor.
function M.run(modifiers, place)
  ask('rome/run', place, function(listing)
    local text = listing.name .. ' = ' .. vim.trim(listing.text)
    if text:find('\n') or vim.fn.strdisplaywidth(text) > vim.v.echospace then
      open('value', listing, modifiers)
    else
      server.notify(text)
    end
  end)
end

local function test()
  local client = vim.lsp.get_clients({ name = 'rome', bufnr = 0 })[1]
  if not client then
    return server.notify(NO_SERVER, ERROR)
  end
  local file = { textDocument = vim.lsp.util.make_text_document_params() }
  client:exec_cmd({ title = 'Test', command = 'rome.lens.test', arguments = { file } })
end

local subcommands = {
  cancel = server.cancel,
  context = function(modifiers)
    require('rome.context').toggle(modifiers)
  end,
  core = listing_of('core', 'rome/explicitTerm'),
  lens = function()
    require('rome.lenses').run()
  end,
  log = function(modifiers)
    vim.cmd.sview({ vim.lsp.log.get_filename(), mods = modifiers, magic = { file = false } })
  end,
  normal = listing_of('normal', 'rome/normalForm'),
  restart = server.restart,
  run = M.run,
  steps = listing_of('steps', 'rome/steps'),
  test = test,
}

function M.complete(prefix)
  local names = vim.tbl_filter(function(name)
    return vim.startswith(name, prefix)
  end, vim.tbl_keys(subcommands))
  table.sort(names)
  return names
end

function M.execute(name, modifiers)
  local subcommand = subcommands[vim.trim(name)]
  if subcommand then
    subcommand(modifiers)
  else
    server.notify(':Rome takes one of: ' .. table.concat(M.complete(''), ', '), ERROR)
  end
end

return M
