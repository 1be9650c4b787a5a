; With the captures that Helix reads. All lines of a declaration but its first are indented.

[(import_declaration) (kind_signature) (type_definition) (signature) (definition)] @indent

; A declaration that stops short, as after `=`, goes on in the next line.
([(import_declaration) (kind_signature) (type_definition) (signature) (definition)] @extend
  (#match? @extend "([-=:.,;>|^+<~→⇒▹▷]|\\sin)$"))
((ERROR) @indent @extend
  (#match? @extend "([-=:.,;>|^+<~→⇒▹▷]|\\sin)$"))
