vim.filetype.add({ extension = { rome = 'rome' } })
