import { binary, externals, extras, rules, separated } from "../common/rules.js";

const TYPESET = {
  forall: "∀",
  "\\": "λ",
  "/\\": "Λ",
  Pi: "Π",
  Sigma: "Σ",
  Mu: "μ",
  "->": "→",
  "=>": "⇒",
  "<": "≲",
  "+": "⊙",
  "~": "∼",
  ":=": "▹▷",
  "*": "★⋆",
  "-": "∖−",
};

// A typeset symbol has the node of its ASCII spelling, so a query need name only that.
const sign = (ascii) => choice(ascii, ...[...TYPESET[ascii]].map((each) => alias(each, ascii)));

const LETTER = String.raw`[\p{L}--[λΛΠΣμ]]`;
const NAME = String.raw`${LETTER}[${LETTER}\p{M}\p{N}_'’]*`;

const [JOIN, LABEL, UNLABEL, CONCATENATE] = [1, 2, 3, 4];
const joint = choice("++", "|");

export default grammar({
  name: "rome",
  word: ($) => $.identifier,
  externals,
  extras,
  inline: ($) => [$._name, $._type_name, $._related, $._type_operand],
  conflicts: ($) => [[$._type, $._predicate]],

  rules: {
    ...rules(sign),

    identifier: () => new RustRegex(NAME),
    label: () => new RustRegex(String.raw`['’][\p{L}\p{M}\p{N}_]+`),
    hole: () => new RustRegex(String.raw`\?(${NAME})?`),
    escape: () => token.immediate(/\\[ntr\\"]/),
    _name: ($) => $.identifier,
    _type_name: ($) => alias($.identifier, $.type_identifier),

    // Declarations

    _declaration: ($) =>
      choice($.import_declaration, $.kind_signature, $.type_definition, $.signature, $.definition),
    import: ($) => seq($.module_name, optional($.import_list)),
    import_list: ($) => seq(optional("hiding"), "(", optional(separated($.identifier)), ")"),
    type_parameters: ($) => repeat1($._type_binder),

    parameters: ($) => repeat1($._pattern),
    _pattern: ($) => choice($._binder, $.tuple_pattern),
    tuple_pattern: ($) => seq("(", separated(choice($._pattern, $.field_pattern)), ")"),
    field_pattern: ($) =>
      seq(field("label", choice($.identifier, $.singleton)), sign(":="), field("value", $._pattern)),

    // Types

    _type: ($) => choice($.forall_type, $.lambda_type, $.qualified_type, $.function_type, $._row),
    lambda_type: ($) => seq(sign("\\"), $.type_binders, ".", field("body", $._type)),
    function_type: ($) => seq(field("parameter", $._row), sign("->"), field("result", $._type)),
    _related: ($) => $._row,

    _type_operand: ($) => $._type_atom,
    _type_atom: ($) => choice($.formed_type, $.singleton, $._closed_type),
    formed_type: ($) =>
      seq(field("former", choice(sign("Pi"), sign("Sigma"), sign("Mu"))), $._type_atom),
    _closed_type: ($) =>
      choice(
        $._type_name,
        $.label,
        $.string_type,
        alias($.wildcard, $.inferred_type),
        $.parenthesized_type,
        $.row,
        $.mapped_type,
      ),
    parenthesized_type: ($) => seq("(", $._type, ")"),
    mapped_type: ($) => seq($._closed_type, sign("*")),
    entry: ($) => seq(field("label", $._type_atom), sign(":="), field("type", $._type)),

    // Terms. `:=` takes all that follows it, so a labelled term can only end a chain.

    _term: ($) =>
      choice(
        $.lambda,
        $.type_lambda,
        $.let,
        $.ascription,
        $._operation,
        $.labelled,
        alias($._open_operation, $.binary_operation),
      ),
    lambda: ($) =>
      seq(
        sign("\\"),
        separated(seq(field("parameters", $.parameters), optional(seq(":", $._type)))),
        ".",
        field("body", $._term),
      ),
    type_lambda: ($) => seq(sign("/\\"), $.type_binders, ".", field("body", $._term)),
    let: ($) =>
      seq(
        "let",
        field("name", $._pattern),
        optional(choice(field("parameters", $.parameters), seq(":", field("type", $._type)))),
        "=",
        field("value", $._term),
        ";",
        field("body", $._term),
      ),

    _operation: ($) => choice($.binary_operation, $._call),
    binary_operation: ($) =>
      choice(
        prec.left(JOIN, binary($._operation, joint, $._operation)),
        prec.left(UNLABEL, binary($._operation, "/", $._operation)),
        prec.left(CONCATENATE, binary($._operation, "^", $._operation)),
      ),
    _open_operation: ($) => prec.left(JOIN, binary($._operation, joint, $.labelled)),
    labelled: ($) =>
      prec(LABEL, seq(field("label", $._operation), sign(":="), field("value", $._term))),

    type_argument: ($) => seq("[", $._type, "]"),
    _atom: ($) => choice($._record, $.constant, $.singleton, $.numeral, $.string, $.hole),
    _record: ($) => choice($.identifier, $.parenthesized, $.tuple, $.selection),
    selection: ($) => seq(field("record", $._record), ".", field("field", $.label)),
    constant: () =>
      choice(
        ...["prj", "inj", "syn", "ana", "fold", "in", "out", "fix"],
        seq("(", choice("++", "|", "^"), ")"),
      ),
  },
});
