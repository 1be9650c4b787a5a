// What the grammars of `.rome` and `.ro` share. They follow the `grammar.lark` of each dialect, but
// accept a little more: the checker is the judge of a program.

export const separated = (item, separator = ",") => seq(item, repeat(seq(separator, item)));

export const binary = (left, operator, right) =>
  seq(field("left", left), field("operator", operator), field("right", right));

// In the order of `enum Token` in scanner.h.
export const externals = ($) => [
  $._declaration_start,
  $._declaration_end,
  $._comment_rest,
  $._string_content,
  $._anywhere,
  $._recovering,
];

export const extras = ($) => [/[\s\p{Z}\x1c-\x1f\x85\uFEFF]/u, $.comment, $.block_comment, $._anywhere];

// `sign` gives the spellings of a sign or a keyword, from its ASCII one.
export const rules = (sign) => ({
  source_file: ($) => repeat(seq($._declaration_start, $._declaration, $._declaration_end)),

  comment: () => /--[^\r\n]*/,
  block_comment: ($) => seq("{-", $._comment_rest),

  // Declarations

  import_declaration: ($) => seq("import", separated($.import)),
  module_name: ($) => separated($.identifier, "."),
  kind_signature: ($) => seq("type", field("name", $._type_name), ":", field("kind", $._kind)),
  type_definition: ($) =>
    seq(
      "type",
      field("name", $._type_name),
      optional(field("parameters", $.type_parameters)),
      "=",
      field("body", choice($._type, $._relation, $.conjunction)),
    ),
  signature: ($) => seq(field("name", $._name), ":", field("type", $._type)),
  definition: ($) =>
    seq(
      field("name", $._name),
      optional(field("parameters", $.parameters)),
      "=",
      field("body", $._term),
    ),

  _binder: ($) => choice($._name, $.wildcard),
  _type_binder: ($) => choice($._type_name, $.wildcard),
  wildcard: () => "_",

  // Kinds

  _kind: ($) => choice($._kind_atom, $.arrow_kind),
  _kind_atom: ($) => choice($.star_kind, $.label_kind, $.row_kind, $.parenthesized_kind),
  arrow_kind: ($) => seq($._kind_atom, sign("->"), $._kind),
  star_kind: () => sign("*"),
  label_kind: () => "L",
  row_kind: ($) => seq("R", "[", $._kind, "]"),
  parenthesized_kind: ($) => seq("(", $._kind, ")"),

  // Types

  forall_type: ($) => seq(sign("forall"), $.type_binders, ".", field("body", $._type)),
  type_binders: ($) => separated(seq(repeat1($._type_binder), optional(seq(":", $._kind)))),
  qualified_type: ($) =>
    seq(field("context", choice($._predicate, $.conjunction)), sign("=>"), field("body", $._type)),

  // Whether a comma after a type parts two predicates shows only later, so both readings are tried.
  conjunction: ($) => prec.dynamic(1, seq($._predicate, repeat1(seq(",", $._predicate)))),
  _predicate: ($) => choice($._relation, $._related),
  _relation: ($) => choice($.containment, $.combination, $.fold_predicate),
  containment: ($) => binary($._related, sign("<"), $._related),
  combination: ($) => binary($._related, sign("~"), $._related),
  fold_predicate: ($) => seq("Fold", $._related),

  _row: ($) => choice($.row_operation, $._type_call),
  row_operation: ($) => binary($._row, choice(sign("+"), sign("-")), $._type_call),
  _type_call: ($) => choice($.type_application, $._type_operand),
  type_application: ($) => seq(field("function", $._type_operand), repeat1($._type_operand)),
  singleton: ($) => seq("#", $._type_atom),
  string_type: () => "String",
  row: ($) => seq("{", optional(separated($.entry)), "}"),

  // Terms

  ascription: ($) => seq($._operation, ":", field("type", $._type)),
  _call: ($) => choice($.application, $._atom),
  application: ($) => seq(field("function", $._atom), repeat1(choice($._atom, $.type_argument))),
  parenthesized: ($) => seq("(", $._term, ")"),
  // A record, if its parts are labelled.
  tuple: ($) => seq("(", $._term, repeat1(seq(",", $._term)), ")"),
  numeral: () => /[0-9]+/,
  string: ($) => seq('"', repeat(choice($._string_content, $.escape, $.bad_escape)), '"'),
  bad_escape: () => token.immediate(prec(-1, /\\[^\r\n]/)),
});
