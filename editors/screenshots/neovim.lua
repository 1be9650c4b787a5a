-- Stages the tour in a Neovim under xterm, and photographs the window into $SCREENSHOT.
-- It is a coroutine because Neovim draws the screen only between callbacks.
local scene

local function pause(milliseconds)
  vim.defer_fn(scene, milliseconds)
  coroutine.yield()
end

local function wait_for(look)
  for _ = 1, 1200 do
    if look() then
      return
    end
    pause(100)
  end
  error('the scene did not appear', 2)
end

local function stage()
  vim.cmd([[silent /^description/s/describe mars/sel mars #'nmae]])
  wait_for(function()
    return #vim.diagnostic.get(0) > 0 and #(vim.b.rome_lenses or {}) > 0
  end)
  vim.cmd('Rome context')
  vim.cmd('vertical 2resize 22 | nohlsearch | set nowrap')
  vim.fn.search('^-- With no signature', 'w')
  vim.cmd('normal! zt')
  vim.fn.search([[^increment label.*\zssel]])
  wait_for(function()
    return vim.list_contains(vim.fn.getbufline('rome://context', 1, '$'), 'record : Pi z')
  end)
  vim.lsp.buf.hover({ close_events = {}, anchor_bias = 'below' })
  wait_for(function()
    return vim.b.lsp_floating_preview ~= nil
  end)
  pause(2000) -- For xterm to draw.
  local import = vim.system({ 'import', '-window', vim.env.WINDOWID, vim.env.SCREENSHOT })
  assert(import:wait().code == 0, 'ImageMagick took no picture')
end

scene = coroutine.wrap(function()
  local staged, failure = pcall(stage)
  if not staged then
    vim.fn.writefile({ failure }, vim.env.SCREENSHOT .. '.log')
  end
  vim.cmd('qall!')
end)
vim.schedule(scene)
