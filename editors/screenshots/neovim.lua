-- Stages the tour in a Neovim under xterm, and photographs the window into $SCREENSHOT.
local function wait_for(look)
  assert(vim.wait(60000, look, 50), 'the scene did not appear')
end

local function stage()
  vim.cmd([[silent /^description/s/describe mars/sel mars #'nmae]])
  wait_for(function()
    return #vim.diagnostic.get(0) > 0
  end)
  vim.cmd('Rome context')
  vim.cmd('vertical 2resize 30 | nohlsearch | set nowrap')
  vim.fn.search('^type Planet', 'w')
  vim.cmd('normal! zt')
  vim.fn.search([[^increment label.*\zssel]])
  vim.api.nvim_exec_autocmds('CursorMoved', {})
  vim.wait(1500)
  vim.lsp.buf.hover({ close_events = {}, anchor_bias = 'below' })
  wait_for(function()
    return vim.b.lsp_floating_preview ~= nil
  end)
  vim.cmd('redraw!')
  vim.wait(1000)
  local import = vim.system({ 'import', '-window', vim.env.WINDOWID, vim.env.SCREENSHOT })
  assert(import:wait().code == 0)
end

vim.defer_fn(function()
  local staged, failure = pcall(stage)
  if not staged then
    vim.fn.writefile({ failure }, vim.env.SCREENSHOT .. '.log')
  end
  vim.cmd('qall!')
end, 100)
