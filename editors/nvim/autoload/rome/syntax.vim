" What the colours of the two dialects share. Of the items that start in one column, the last
" defined wins.

let s:next_declaration = '^\ze\%(--\|{-\)\@!\S'

function rome#syntax#Match(group, pattern, options = '') abort
  execute 'syntax match' a:group '"' .. a:pattern .. '"' a:options
endfunction

" Reserved words, where `end` says that no name goes on. :syntax keyword knows nothing of primes.
function rome#syntax#Words(group, words, end, options = '') abort
  call rome#syntax#Match(a:group, '\%(' .. join(split(a:words), '\|') .. '\)' .. a:end, a:options)
endfunction

" A region of one declaration. Left open, it ends with that.
function rome#syntax#Region(group, bounds, contains = '@romeTypes') abort
  execute 'syntax region' a:group a:bounds 'end=/' .. s:next_declaration .. '/ contains=' .. a:contains
endfunction

" Rows, strings and comments, and the highlight groups.
function rome#syntax#Finish(escape) abort
  call rome#syntax#Region('romeRow', 'matchgroup=romeBracket start=/{/ end=/}/')

  syntax region romeString start=/"/ skip=/\\./ end=/"/ end=/$/ contains=romeEscape,romeBadEscape
  syntax match romeBadEscape /\\./ contained
  execute 'syntax match romeEscape /\\\%(' .. a:escape .. '\)/ contained'

  syntax keyword romeTodo TODO FIXME contained
  syntax match romeComment /--.*/ contains=romeTodo,@Spell
  syntax region romeBlockComment start=/{-/ end=/-}/ contains=romeBlockComment,romeTodo,@Spell

  syntax cluster romeTypes add=romeTypeName,romeWildcard,romeLabel,romeBuiltinType,romeRow,
        \romeComment,romeBlockComment

  " Block comments nest and may hide whole declarations, so no line is a safe place to start.
  syntax sync fromstart

  highlight default link romeBadEscape Error
  highlight default link romeBinder Keyword
  highlight default link romeBlockComment Comment
  highlight default link romeBuiltinType Keyword
  highlight default link romeComment Comment
  highlight default link romeConstant Keyword
  highlight default link romeDefinition Function
  highlight default link romeEscape SpecialChar
  highlight default link romeHiding Include
  highlight default link romeHole Todo
  highlight default link romeImport Include
  highlight default link romeKeyword Keyword
  highlight default link romeLabel Constant
  highlight default link romeNumber Number
  highlight default link romeOperator Operator
  highlight default link romeSigned Function
  highlight default link romeString String
  highlight default link romeTodo Todo
  highlight default link romeTypeBinder Keyword
  highlight default link romeTypeName Type
  highlight default link romeTypeOperator Operator
  highlight default link romeWildcard Todo
endfunction
