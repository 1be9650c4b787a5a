// The tokens of both dialects that no regular expression gives: the layout rule and nested comments.

#include <string.h>

#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

enum Token {
  DECLARATION_START,
  DECLARATION_END,
  COMMENT_REST,
  STRING_CONTENT,
  // Never given. It is valid everywhere, so that the scanner can end an unfinished declaration.
  ANYWHERE,
  // Never given. No rule has it, so it is valid only while the parser recovers from an error.
  RECOVERING,
  COMMON_TOKENS,
};

typedef struct {
  // The column in which declarations start.
  uint32_t margin;
  bool in_declaration;
} Layout;

#define NO_MARGIN UINT32_MAX

// Reads ahead, and keeps count of lines and columns.
typedef struct {
  TSLexer *lexer;
  bool on_new_line;
  // Of the next character. It is known only on a new line.
  uint32_t column;
  bool after_blank;
} Reader;

// Each dialect has its own. `first` is the token's first character, which has been read.
static bool scan_sign(Reader *reader, int32_t first, const bool *valid);

static bool is_line_end(int32_t c) { return c == '\n' || c == '\r'; }

static bool is_blank(int32_t c) {
  return (c >= '\t' && c <= '\r') || (c >= 0x1c && c <= ' ') || c == 0x85 || c == 0xa0 ||
         c == 0x1680 || (c >= 0x2000 && c <= 0x200a) || c == 0x2028 || c == 0x2029 ||
         c == 0x202f || c == 0x205f || c == 0x3000 || c == 0xfeff;
}

static int32_t peek(Reader *reader) { return reader->lexer->lookahead; }

static bool at_end(Reader *reader) { return reader->lexer->eof(reader->lexer); }

static int32_t step(Reader *reader, bool skip) {
  int32_t c = peek(reader);
  reader->on_new_line |= is_line_end(c);
  reader->column = is_line_end(c) ? 0 : reader->column + 1;
  reader->lexer->advance(reader->lexer, skip);
  return c;
}

static int32_t take(Reader *reader) { return step(reader, false); }

static void mark_end(Reader *reader) { reader->lexer->mark_end(reader->lexer); }

static bool give(Reader *reader, TSSymbol token) {
  reader->lexer->result_symbol = token;
  return true;
}

static void skip_blanks(Reader *reader) {
  for (; is_blank(peek(reader)); reader->after_blank = true) step(reader, true);
}

static bool opens_comment(Reader *reader, int32_t first) {
  return (first == '-' || first == '{') && peek(reader) == '-';
}

// All that follows a `{-`, up to the `-}` that matches it.
static void take_comment_rest(Reader *reader) {
  for (uint32_t depth = 1; depth > 0 && !at_end(reader);) {
    int32_t c = take(reader);
    if ((c == '{' && peek(reader) == '-') || (c == '-' && peek(reader) == '}')) {
      take(reader);
      depth += c == '{' ? 1 : -1;
    }
  }
}

static bool in_string(Reader *reader) { return !at_end(reader) && !is_line_end(peek(reader)); }

static bool scan_string_content(Reader *reader) {
  while (in_string(reader) && peek(reader) != '"' && peek(reader) != '\\') take(reader);
  return reader->column > 0 && give(reader, STRING_CONTENT);
}

// The start is a token of no width, just before the first one of a declaration.
static bool scan_start(Layout *layout, Reader *reader) {
  skip_blanks(reader);
  if (at_end(reader)) return false;
  mark_end(reader);
  uint32_t column = reader->on_new_line ? reader->column : reader->lexer->get_column(reader->lexer);
  if (opens_comment(reader, take(reader))) return false;
  if (column < layout->margin) layout->margin = column;
  layout->in_declaration = true;
  return give(reader, DECLARATION_START);
}

// The end has no width either, and stands before any comments. It is given even where it is not
// valid, so that an error stays inside its declaration.
static bool scan_end_or_sign(Layout *layout, Reader *reader, const bool *valid) {
  mark_end(reader);
  for (bool after_comment = false;; after_comment = true) {
    skip_blanks(reader);
    if (at_end(reader)) break;
    bool at_margin = reader->on_new_line && reader->column <= layout->margin;
    int32_t first = take(reader);
    if (!opens_comment(reader, first)) {
      if (at_margin) break;
      return !after_comment && scan_sign(reader, first, valid);
    }
    take(reader);
    if (first == '{') take_comment_rest(reader);
    while (first == '-' && !at_end(reader) && !is_line_end(peek(reader))) take(reader);
  }
  layout->in_declaration = false;
  return give(reader, DECLARATION_END);
}

static bool scan(Layout *layout, TSLexer *lexer, const bool *valid) {
  Reader reader = {.lexer = lexer};
  if (!valid[RECOVERING]) {
    if (valid[COMMENT_REST]) {
      take_comment_rest(&reader);
      return give(&reader, COMMENT_REST);
    }
    if (valid[STRING_CONTENT] && in_string(&reader)) return scan_string_content(&reader);
  }
  return layout->in_declaration ? scan_end_or_sign(layout, &reader, valid)
                                : scan_start(layout, &reader);
}

static unsigned save(const Layout *layout, char *buffer) {
  memcpy(buffer, &layout->margin, sizeof layout->margin);
  buffer[sizeof layout->margin] = layout->in_declaration;
  return sizeof layout->margin + 1;
}

static void restore(Layout *layout, const char *buffer, unsigned length) {
  *layout = (Layout){.margin = NO_MARGIN};
  if (length == 0) return;
  memcpy(&layout->margin, buffer, sizeof layout->margin);
  layout->in_declaration = buffer[sizeof layout->margin];
}

// The five functions that tree-sitter calls, under the names that it expects of a language.
#define EXTERNAL_SCANNER(language)                                                                \
  void *tree_sitter_##language##_external_scanner_create(void) {                                  \
    return ts_calloc(1, sizeof(Layout));                                                          \
  }                                                                                               \
  void tree_sitter_##language##_external_scanner_destroy(void *layout) { ts_free(layout); }       \
  unsigned tree_sitter_##language##_external_scanner_serialize(void *layout, char *buffer) {      \
    return save(layout, buffer);                                                                  \
  }                                                                                               \
  void tree_sitter_##language##_external_scanner_deserialize(void *layout, const char *buffer,    \
                                                             unsigned length) {                   \
    restore(layout, buffer, length);                                                              \
  }                                                                                               \
  bool tree_sitter_##language##_external_scanner_scan(void *layout, TSLexer *lexer,               \
                                                      const bool *valid) {                        \
    return scan(layout, lexer, valid);                                                            \
  }
