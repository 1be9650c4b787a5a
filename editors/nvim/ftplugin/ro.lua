vim.cmd.runtime('ftplugin/rome.lua')
