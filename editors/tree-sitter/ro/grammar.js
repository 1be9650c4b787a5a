import { binary, externals, extras, rules, separated } from "../common/rules.js";

const NAME = String.raw`\p{L}[\p{L}\p{M}\p{N}_']*`;
const NOT_DASH = String.raw`[:+*\\/=.?|&><!@$%^~#]`;
const SYMBOL = `(-|${NOT_DASH})`;
// `(--` opens a comment.
const OPERATOR_NAME = String.raw`\((-|-?${NOT_DASH}${SYMBOL}*)\)`;
const QUALIFIER = String.raw`\p{Lu}[\p{L}\p{M}\p{N}]*\.`;

const [JOIN, ARM, COMPOSE, LABEL, EQUATE, CONCATENATE] = [1, 2, 3, 4, 5, 6];
const joint = choice("++", "|");

const arrow = ($, result) => seq(field("parameter", $._row), "->", field("result", result));
const arm = ($, body) => prec.right(ARM, seq($._arm_head, field("body", body)));
// Binders may have a comma between them.
const run = (item) => seq(item, repeat(seq(optional(","), item)));

export default grammar({
  name: "ro",
  word: ($) => $.identifier,
  // In the order of `enum Sign` in scanner.c.
  externals: ($) => [...externals($), $.operator, $._select, $._selector, $._key, "\\"],
  extras,
  inline: ($) => [$._name, $._type_name, $._related, $._variable],
  conflicts: ($) => [
    [$._type, $._predicate],
    // Only the arrow shows that `key: name` was no application.
    [$._arm_head, $._atom],
  ],

  rules: {
    ...rules((ascii) => ascii),

    identifier: () => new RustRegex(NAME),
    operator_name: () => new RustRegex(OPERATOR_NAME),
    qualified_name: () => new RustRegex(`(${QUALIFIER})+(${NAME}|${OPERATOR_NAME})`),
    quoted_name: () => new RustRegex(`\`(${QUALIFIER})*(${NAME}|${OPERATOR_NAME})\``),
    label: () => new RustRegex(String.raw`'[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_']*`),
    hole: () => new RustRegex(String.raw`\?(${NAME})?`),
    escape: () => token.immediate(/\\([ntr\\"'abfv]|[0-9]+|x[0-9a-fA-F]+|o[0-7]+)/),
    _name: ($) => choice($.identifier, $.operator_name),
    _type_name: ($) => alias(choice($.identifier, $.operator_name), $.type_identifier),
    _operator: ($) => choice($.operator, $.quoted_name),

    // Declarations

    _declaration: ($) =>
      choice(
        $.import_declaration,
        $.kind_signature,
        $.type_definition,
        $.signature,
        $.definition,
        $.fixity,
      ),
    import: ($) => $.module_name,
    fixity: ($) =>
      seq(choice("infixl", "infixr", "infix", "prefix", "postfix"), $.numeral, $._operator),

    type_parameters: ($) => run(choice($._type_binder, $.kinded_binders)),
    kinded_binders: ($) => seq("(", repeat1($._type_binder), ":", $._kind, ")"),

    parameters: ($) =>
      run(
        choice(
          $._binder,
          $.annotated_binders,
          $.type_parameter,
          alias($._kinded_parameters, $.kinded_binders),
        ),
      ),
    annotated_binders: ($) =>
      seq(
        "(",
        repeat(choice($.hidden_type, alias($._kinded_hidden_types, $.kinded_binders))),
        repeat1($._binder),
        optional(seq(":", field("type", $._type))),
        ")",
      ),
    type_parameter: ($) => seq("@", $._type_binder),
    hidden_type: ($) => seq("@!", $._type_binder),
    _kinded_parameters: ($) =>
      seq("(", $.type_parameter, repeat(choice($.type_parameter, $._type_binder)), ":", $._kind, ")"),
    _kinded_hidden_types: ($) =>
      seq("(", $.hidden_type, repeat(choice($.hidden_type, $._type_binder)), ":", $._kind, ")"),

    // Types. A binder takes all that follows it, so it can only end a run of arrows.

    _type: ($) => choice($.qualified_type, $._arrow, $._open_type),
    _open_type: ($) =>
      choice($.forall_type, $.exists_type, $.lambda_type, alias($._open_arrow, $.function_type)),
    exists_type: ($) => seq("exists", $.type_binders, ".", field("body", $._type)),
    lambda_type: ($) => seq("\\", $.type_parameters, ".", field("body", $._type)),
    _arrow: ($) => choice($.function_type, $._row),
    function_type: ($) => arrow($, $._arrow),
    _open_arrow: ($) => arrow($, $._open_type),
    _related: ($) => $._arrow,

    _type_operand: ($) => choice($._type_atom, $.mapped_type),
    mapped_type: ($) => seq($._type_operand, "*"),
    _type_atom: ($) =>
      choice(
        $._type_name,
        alias($.qualified_name, $.qualified_type_name),
        $.label,
        $.string_type,
        alias($.wildcard, $.inferred_type),
        $.singleton,
        $.formed_type,
        $.parenthesized_type,
        $.tuple_type,
        $.row,
      ),
    formed_type: ($) =>
      seq(
        field("former", choice("Pi", "Sigma", "Mu", "Pi>", "Pi<", "Sigma>", "Sigma<")),
        $._type_atom,
      ),
    parenthesized_type: ($) => seq("(", $._type, ")"),
    tuple_type: ($) => seq("(", optional(seq($._type, repeat1(seq(",", $._type)))), ")"),
    entry: ($) => seq(repeat1(field("label", $._type_atom)), ":=", field("type", $._type)),

    // Terms. `:=` takes all that follows it, so what ends with a labelled term is called open.

    _term: ($) => choice($.lambda, $.let, $.ascription, $._operation, $._open),
    lambda: ($) => seq("\\", field("parameters", $.parameters), ".", field("body", $._term)),
    let: ($) =>
      seq(
        "let",
        field("name", $._binder),
        optional(choice(field("parameters", $.parameters), seq(":", field("type", $._type)))),
        "=",
        field("value", $._term),
        "in",
        field("body", $._term),
      ),

    _operation: ($) => choice($.binary_operation, $.arm, $.operator_chain, $._call),
    binary_operation: ($) =>
      choice(
        prec.left(JOIN, binary($._operation, joint, $._operation)),
        prec.right(COMPOSE, binary($._operation, ".", $._operation)),
        prec.left(LABEL, binary($._operation, ":/", $._operation)),
        prec.left(EQUATE, binary($._operation, "~", $._operation)),
        prec.left(CONCATENATE, binary($._operation, "^", $._operation)),
      ),
    arm: ($) => arm($, $._operation),
    _arm_head: ($) =>
      seq(choice(seq($.constructor, field("binder", $._binder)), "otherwise"), "->"),

    _open: ($) =>
      choice($.labelled, alias($._open_operation, $.binary_operation), alias($._open_arm, $.arm)),
    _open_operation: ($) =>
      choice(
        prec.left(JOIN, binary($._operation, joint, $._open)),
        prec.right(COMPOSE, binary($._operation, ".", $._open)),
      ),
    _open_arm: ($) => arm($, $._open),
    labelled: ($) => prec(LABEL, seq(field("label", $._operation), ":=", field("value", $._term))),

    // Fixities may be declared in another file, so the chain stays flat.
    operator_chain: ($) =>
      seq(optional($._call), repeat1(seq($._operator, repeat($.type_argument), optional($._call)))),

    type_argument: ($) => seq("@", $._type_atom),
    _atom: ($) =>
      choice(
        $._record,
        $.selector,
        $.constructor,
        $.label,
        $.constant,
        $.singleton,
        $.numeral,
        $.string,
        $.hole,
      ),
    _variable: ($) => choice($._name, $.qualified_name, alias("otherwise", $.identifier)),
    _record: ($) => choice($._variable, $.unit, $.parenthesized, $.tuple, $.selection),
    unit: () => seq("(", ")"),
    selection: ($) => seq(field("record", $._record), alias($._select, "."), $._field),
    selector: ($) =>
      seq(alias($._selector, "."), $._field, repeat(seq(alias($._select, "."), $._field))),
    _field: ($) => field("field", choice($.identifier, $.label)),
    constructor: ($) => seq(choice($._variable, $.label), alias($._key, ":")),
    constant: () => choice("prj", "inj", "syn", "ana", "fold", "fix", "(++)", "(|)", "(^)", "(~)"),
  },
});
