/* Just enough of Verilog's syntax to find a statement in preprocessed text. */
#ifndef DROPIN_SIM_DESIGN_VERILOG_SCAN_H
#define DROPIN_SIM_DESIGN_VERILOG_SCAN_H

#include "sim/design/edits.h"

/* Passes over comments, attributes and `line directives too. */
const char *dp_skip_space(const char *text);
const char *dp_token_end(const char *text);
/* The next token, after any space. It is empty at the end of the text. */
span_t dp_token_at(const char *text);
/* The first of `stops` outside brackets, or the end of the text. */
const char *dp_find_outside(const char *text, const char *stops);
/* What follows the bracket that `text` starts with, and its partner. */
const char *dp_skip_brackets(const char *text);
/* What follows the procedural statement that `text` starts with. */
const char *dp_skip_statement(const char *text);
/* Whether it has a delay that holds it up, as that of `y <= #8 x` does not. */
bool dp_has_blocking_delay(const char *statement);

bool dp_is_word(span_t span, const char *word);
/* Whether it is one of these words, which stand between spaces. */
bool dp_is_any_word(span_t span, const char *words);
bool dp_is_name(span_t token);
/* Whether an expression holds a literal with Z in it. */
bool dp_can_float(span_t value);

/* "top.v:12", by the `line directives. The caller frees it. */
char *dp_place_of(const char *source, const char *place);
/* The same for a line of the preprocessed text, from 1. */
char *dp_place_of_line(const char *source, long line);

#endif
