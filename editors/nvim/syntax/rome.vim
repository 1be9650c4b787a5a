" Colours that are right before the server starts. Its semantic tokens refine them.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax iskeyword @,48-57,_,192-255

" λ Λ Π Σ μ are letters to Vim but never part of a name, so :syntax keyword will not do.
let s:letter = '\%([λΛΠΣμ]\@!\k\)'
let s:rest = '\%(' .. s:letter .. '\|[''’]\)'
let s:name = '\d\@!' .. s:letter .. s:rest .. '*'
let s:end = s:rest .. '\@!'
let s:next_declaration = '^\ze\%(--\|{-\)\@!\S'

function s:Match(group, pattern, options = '') abort
  execute 'syntax match' a:group '/' .. a:pattern .. '/' a:options
endfunction

function s:Words(group, words) abort
  call s:Match(a:group, '\%(' .. join(split(a:words), '\|') .. '\)' .. s:end)
endfunction

" A region in which names are types. Left open, it ends with its declaration.
function s:Types(group, bounds) abort
  execute 'syntax region' a:group a:bounds 'end=/' .. s:next_declaration .. '/ contains=@romeTypes'
endfunction

" Of the items that start in one column, the last defined wins. A name is taken whole, so nothing
" is found inside one: neither the label in x'y nor the keyword in letter.
call s:Match('romeName', s:name)
call s:Match('romeTypeName', s:name, 'contained')
call s:Match('romeDefinition', '^' .. s:name .. '\ze\%(\s\+' .. s:name .. '\)*\s*=>\@!')
call s:Match('romeSigned', '^' .. s:name .. '\ze\s*:=\@!', 'nextgroup=romeSignature skipwhite')
call s:Match('romeLabel', '\%(#\s*\)\=[''’]' .. s:letter .. '\+')
call s:Match('romeHole', '?\%(' .. s:name .. '\)\=')
syntax match romeNumber /\d\+/
syntax match romeOperator /:=\|->\|=>\|++\|[-+<~=|^\/*:→⇒≲⊙∼▹▷∖−★⋆]\|#\%(\s*['’]\)\@!/
syntax match romeBinder /\/\\\|[\\λΛ∀]/
syntax match romeBuiltinType /[ΠΣμ]/

call s:Words('romeBinder', 'forall')
call s:Words('romeKeyword', 'let')
call s:Words('romeBuiltinType', 'Pi Sigma Mu String Fold')
call s:Words('romeConstant', 'prj inj syn ana fold in out fix')

call s:Types('romeSignature', 'contained matchgroup=romeOperator start=/:/')
call s:Types('romeSynonym', 'matchgroup=romeKeyword start=/^type' .. s:end .. '/')
call s:Types('romeRow', 'matchgroup=romeBracket start=/{/ end=/}/')
call s:Types('romeTypeArgument', 'matchgroup=romeBracket start=/\[/ end=/\]/')
call s:Match('romeKeyword', '\%(^\)\@<!type' .. s:end)
call s:Words('romeImport', 'import')

syntax region romeString start=/"/ skip=/\\./ end=/"/ end=/$/ contains=romeEscape,romeBadEscape
syntax match romeBadEscape /\\./ contained
syntax match romeEscape /\\[ntr\\"]/ contained

syntax keyword romeTodo TODO FIXME contained
syntax match romeComment /--.*/ contains=romeTodo,@Spell
syntax region romeBlockComment start=/{-/ end=/-}/ contains=romeBlockComment,romeTodo,@Spell

syntax cluster romeTypes contains=romeTypeName,romeLabel,romeOperator,romeBinder,romeBuiltinType,
      \romeRow,romeTypeArgument,romeComment,romeBlockComment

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
highlight default link romeHole Todo
highlight default link romeImport Include
highlight default link romeKeyword Keyword
highlight default link romeLabel Constant
highlight default link romeNumber Number
highlight default link romeOperator Operator
highlight default link romeSigned Function
highlight default link romeString String
highlight default link romeTodo Todo
highlight default link romeTypeName Type

delfunction s:Match
delfunction s:Words
delfunction s:Types
let b:current_syntax = 'rome'
