vim.filetype.add({ extension = { rome = 'rome', ro = 'ro' } })
