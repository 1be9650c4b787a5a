" Colours that are right before the server starts. Its semantic tokens refine them.
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,192-255

let s:name = '\d\@!\k\%(\k\|''\)*'
let s:end = '\%(\k\|''\)\@!'
let s:symbol = '[-:+*\\/=.?|&><!@$%^~#]'
let s:operator = '\%(--\)\@!' .. s:symbol .. '\+'
let s:variable = '^\%(' .. s:name .. '\|(' .. s:operator .. ')\)'
let s:qualifier = '\%(\u\k*\.\)\+\ze\%(\k\|(\)'

" A name or a run of symbols is taken whole: x'y holds no label, and <-- no comment.
call rome#syntax#Match('romeName', s:name)
call rome#syntax#Match('romeOperator', s:operator .. '\|`[^` ]\+`')
call rome#syntax#Match('romeOperator', '@!\=\ze\k', 'nextgroup=romeTypeName,romeBuiltinType')
call rome#syntax#Match('romeOperator', '[@#]\ze(', 'nextgroup=romeTypeArgument')
call rome#syntax#Match('romeHole', '?\%(' .. s:name .. '\)\=')
call rome#syntax#Match('romeBinder', '\\\%(@\@=\|' .. s:symbol .. '\@!\)')
call rome#syntax#Match('romeDefinition', s:variable .. '\ze\%([^=(:]\|(.*)\)*=')
call rome#syntax#Match('romeSigned', s:variable .. '\ze\s*:' .. s:symbol .. '\@!',
      \ 'nextgroup=romeSignature skipwhite')
call rome#syntax#Match('romeQualifier', s:qualifier)
syntax match romeNumber /\d\+/

call rome#syntax#Words('romeKeyword', 'let in infix[lr]\= prefix postfix', s:end)
call rome#syntax#Words('romeBinder', 'forall', s:end)
call rome#syntax#Words('romeImport', 'import', s:end)
call rome#syntax#Words('romeConstant', 'prj inj syn ana fold fix', s:end)
syntax match romeKeyword /otherwise\ze\s*->/

call rome#syntax#Match('romeTypeName', '\%(' .. s:qualifier .. '\)\@!' .. s:name, 'contained')
call rome#syntax#Match('romeWildcard', '_' .. s:end, 'contained')
call rome#syntax#Words('romeTypeBinder', 'forall exists', s:end, 'contained')
call rome#syntax#Words('romeBuiltinType', 'Pi Sigma Mu String Fold', s:end, 'contained')
syntax match romeBuiltinType /\%(Pi\|Sigma\)[<>]/ contained
syntax match romeTypeBinder /\\/ contained
syntax match romeTypeOperator /:=\|->\|=>\|[-+<~=*:#]/ contained
call rome#syntax#Match('romeLabel', '#\=''\k\%(\k\|''\)*')

call rome#syntax#Region('romeSignature', 'contained matchgroup=romeOperator start=/:/')
call rome#syntax#Region('romeSynonym', 'matchgroup=romeKeyword start=/^type' .. s:end .. '/')
call rome#syntax#Region('romeTypeArgument', 'contained matchgroup=romeBracket start=/(/ end=/)/')

syntax cluster romeTypes contains=romeTypeOperator,romeTypeBinder,romeTypeArgument,romeQualifier
call rome#syntax#Finish('[ntrabfv\\"'']\|\d\+\|x\x\+\|o\o\+')

let b:current_syntax = 'ro'
