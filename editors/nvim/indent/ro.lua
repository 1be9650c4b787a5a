vim.cmd.runtime('indent/rome.lua')
