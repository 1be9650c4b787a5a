" Colours that are right before the server starts. Its semantic tokens refine them.
if exists('b:current_syntax')
  finish
endif
scriptencoding utf-8

syntax iskeyword @,48-57,_,192-255

" λ Λ Π Σ μ are letters to Vim, but never part of a name.
let s:letter = '\%([λΛΠΣμ]\@!\k\)'
let s:rest = '\%(' .. s:letter .. '\|[''’]\)'
let s:name = '\d\@!' .. s:letter .. s:rest .. '*'
let s:end = s:rest .. '\@!'
let s:parameters = '\%(\%(\s\+' .. s:name .. '\)*\|\s*\%(' .. s:rest .. '\|\s\)*(\%([^=]\|:=\)*\)'

" A name is taken whole, so nothing is found inside one: no label in x'y, no keyword in letter.
call rome#syntax#Match('romeName', s:name)
call rome#syntax#Match('romeTypeName', s:name, 'contained')
call rome#syntax#Match('romeWildcard', '_' .. s:end, 'contained')
call rome#syntax#Match('romeDefinition', '^' .. s:name .. '\ze' .. s:parameters .. '\s*:\@<!=>\@!')
call rome#syntax#Match('romeSigned', '^' .. s:name .. '\ze\s*:=\@!', 'nextgroup=romeSignature skipwhite')
call rome#syntax#Match('romeLabel', '\%(#\s*\)\=[''’]' .. s:letter .. '\+')
call rome#syntax#Match('romeHole', '?\%(' .. s:name .. '\)\=')
syntax match romeNumber /\d\+/
syntax match romeOperator /:=\|->\|=>\|++\|[-+<~=|^\/*:→⇒≲⊙∼▹▷∖−★⋆]\|#\%(\s*['’]\)\@!/
syntax match romeBinder /\/\\\|[\\λΛ∀]/
syntax match romeBuiltinType /[ΠΣμ]/

call rome#syntax#Words('romeBinder', 'forall', s:end)
call rome#syntax#Words('romeKeyword', 'let \%(^\)\@<!type', s:end)
call rome#syntax#Words('romeBuiltinType', 'Pi Sigma Mu String Fold', s:end)
call rome#syntax#Words('romeConstant', 'prj inj syn ana fold in out fix', s:end)
syntax match romeHiding /\<hiding\ze\s*\%((\|$\)/ contained

call rome#syntax#Region('romeSignature', 'contained matchgroup=romeOperator start=/:/')
call rome#syntax#Region('romeSynonym', 'matchgroup=romeKeyword start=/^type' .. s:end .. '/')
call rome#syntax#Region('romeTypeArgument', 'matchgroup=romeBracket start=/\[/ end=/\]/')
call rome#syntax#Words('romeImport', 'import', s:end)
call rome#syntax#Region('romeImports', 'matchgroup=romeImport start=/^import' .. s:end .. '/',
      \ 'romeHiding,romeComment,romeBlockComment')

syntax cluster romeTypes contains=romeOperator,romeBinder,romeTypeArgument
call rome#syntax#Finish('[ntr\\"]')

let b:current_syntax = 'rome'
