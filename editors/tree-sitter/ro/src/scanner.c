// The signs of `.ro` whose meaning depends on their neighbours, as in rome_core/syntax/ro/tokens.py.

#include "../../common/scanner.h"

enum Sign {
  OPERATOR = COMMON_TOKENS,
  SELECT,    // the dot of `r.'x`
  SELECTOR,  // the dot of `f .'x`
  KEY,       // the colon of `'Just:`
  LAMBDA,    // never given, but valid only where a term starts
};

static const char *const RESERVED_OPERATORS[] = {
    "++", "|", "^", "~", ":", "@", "\\", ":=", "=", "->", "#", ".", ":/", NULL,
};
static const char *const RESERVED_WORDS[] = {
    "let", "in",  "forall", "import", "infixl", "infixr", "infix", "prefix", "postfix",
    "prj", "inj", "syn",    "ana",    "fold",   "fix",    NULL,
};

// The start of a word or an operator: enough to tell it from any reserved one.
typedef struct {
  char text[9];
  unsigned length;
} Prefix;

static void add(Prefix *prefix, int32_t c) {
  if (prefix->length < sizeof prefix->text - 1) prefix->text[prefix->length++] = c < 128 ? c : '_';
}

static bool is_one_of(const Prefix *prefix, const char *const *list) {
  while (*list && strcmp(*list, prefix->text) != 0) list++;
  return *list != NULL;
}

static bool is_in(const char *characters, int32_t c) {
  while (*characters && *characters != c) characters++;
  return *characters != '\0';
}

static bool is_symbol(int32_t c) { return is_in(":+-*\\/=.?|&><!@$%^~#", c); }

// Outside strings and comments, a valid program has nothing else beyond ASCII that starts a token.
static bool is_letter(int32_t c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= 128 && !is_blank(c));
}

static bool takes_field(Reader *reader) {
  if (!is_letter(peek(reader))) return peek(reader) == '\'';
  Prefix word = {0};
  while (is_letter(peek(reader)) || is_in("0123456789_'", peek(reader))) add(&word, take(reader));
  return !is_one_of(&word, RESERVED_WORDS);
}

// What is left to the grammar gives false: a hole, a reserved operator, or any sign in a type.
static bool scan_sign(Reader *reader, int32_t first, const bool *valid) {
  if (!valid[OPERATOR] || !is_symbol(first)) return false;
  bool is_fixity = !valid[SELECTOR];
  if (first == '?' && !is_fixity) return false;

  mark_end(reader);
  if (first == '.' && !is_symbol(peek(reader))) {
    bool selects = valid[SELECT] && !reader->after_blank;
    return takes_field(reader) && give(reader, selects ? SELECT : SELECTOR);
  }

  Prefix sign = {0};
  bool may_precede_type = first == '#' || first == '@';
  for (add(&sign, first); is_symbol(peek(reader)); add(&sign, take(reader))) {
    may_precede_type &= peek(reader) == '#';
  }
  mark_end(reader);
  if (may_precede_type && (is_letter(peek(reader)) || is_in("'(_", peek(reader)))) return false;
  if (may_precede_type && take(reader) == '{' && peek(reader) != '-') return false;
  if (strcmp(sign.text, "\\@") == 0 && valid[LAMBDA]) return false;
  if (strcmp(sign.text, ":") == 0) return valid[KEY] && !reader->after_blank && give(reader, KEY);
  return !is_one_of(&sign, RESERVED_OPERATORS) && give(reader, OPERATOR);
}

EXTERNAL_SCANNER(ro)
