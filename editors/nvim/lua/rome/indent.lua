-- Layout has meaning in Rome, so indenting a file neither starts a declaration nor joins two.
local M = {}

local unfinished = vim.regex([[\v%([-=:.,|^+<~({[→⇒▹▷]|[-=]\>)\s*$]])
local fixity = vim.regex([[\v^\s*%(infix[lr]?|prefix|postfix)\s]])
local continuation = vim.regex([[\v^\s*%([|,)}\]^]|\+\+|[-=]\>|[→⇒])]])

local function in_block_comment(row)
  return vim.iter(vim.fn.synstack(row, 1)):any(function(id)
    return vim.fn.synIDattr(id, 'name') == 'romeBlockComment'
  end)
end

--- The line with its strings and comments blanked, so that its columns stay.
local function code(row)
  local line = vim.fn.getline(row)
  if not (line:find('["-]') or in_block_comment(row)) then
    return line
  end
  return (
    line:gsub('()(%S)', function(column, character)
      local group = vim.fn.synIDattr(vim.fn.synID(row, column, true), 'name')
      if group:find('Comment') or group == 'romeTodo' then
        return ' '
      end
      return group == 'romeString' and character:gsub('%p', '_') or character
    end)
  )
end

local function previous_code_row(row)
  repeat
    row = vim.fn.prevnonblank(row - 1)
  until row == 0 or code(row):find('%S')
  return row
end

--- Where the innermost bracket that is open before `row` stands, within the declaration.
local function open_bracket(row)
  local depth = 0
  for above = row - 1, 1, -1 do
    local line = code(above)
    for column = #line, 1, -1 do
      local character = line:sub(column, column)
      depth = depth + (character:find('[%)%]}]') and 1 or character:find('[%(%[{]') and -1 or 0)
      if depth < 0 then
        return {
          row = above,
          indent = vim.fn.strdisplaywidth(vim.fn.getline(above):sub(1, column - 1)),
          ends_line = not line:find('%S', column + 1),
        }
      end
    end
    if line:find('^%S') then
      return nil
    end
  end
end

--- The 'indentexpr': a number of columns, or -1 to leave the line where it is.
function M.of_line(row)
  local previous = previous_code_row(row)
  if previous == 0 or in_block_comment(row) then
    return -1
  end
  local line, step = vim.fn.getline(row), vim.fn.shiftwidth()
  local bracket = open_bracket(row)

  if continuation:match_str(line) then
    if not bracket then
      return vim.fn.indent(row) > 0 and -1 or math.max(vim.fn.indent(previous), step)
    end
    return math.max(bracket.ends_line and vim.fn.indent(bracket.row) or bracket.indent, step)
  end

  -- Only a line that is being typed moves: any other already says where it belongs.
  if line:find('%S') and not vim.fn.mode():find('^i') then
    return -1
  end
  if not bracket and previous < row - 1 and vim.fn.getline(row - 1) == '' then
    return 0 -- An empty line usually ends a declaration.
  end
  if bracket and bracket.row == previous and not bracket.ends_line then
    return bracket.indent + step
  end
  if code(previous):find(vim.bo.filetype == 'ro' and '%f[%w_\']in%s*$' or ';%s*$') then
    return math.max(vim.fn.indent(previous), step) -- The body of a let.
  end
  if fixity:match_str(code(previous)) and vim.bo.filetype == 'ro' then
    return vim.fn.indent(previous) -- It ends with an operator, but is finished.
  end
  return vim.fn.indent(previous) + (unfinished:match_str(code(previous)) and step or 0)
end

return M
