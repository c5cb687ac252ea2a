#include "sim/design/verilog/scan.h"

#include "sim/design/tree.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static bool is_word_letter(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_' || letter == '$';
}

static bool is_line_directive(const char *text)
{
    return *text == '`' && strncmp(text, "`line ", strlen("`line ")) == 0;
}

/* If a comment or an attribute starts here: the two characters that close it. Otherwise NULL. */
static const char *end_of_remark(const char *text)
{
    if (*text == '/' && text[1] == '*')
        return strstr(text + 2, "*/");
    if (*text == '(' && text[1] == '*' && text[2 + strspn(text + 2, " \t\n")] != ')')
        return strstr(text + 2, "*)");
    return NULL;
}

const char *dp_skip_space(const char *text)
{
    for (const char *end;;) {
        if (isspace((unsigned char)*text))
            text++;
        else if (is_line_directive(text))
            text = strchrnul(text, '\n');
        else if ((end = end_of_remark(text)))
            text = end + 2;
        else
            return text;
    }
}

const char *dp_token_end(const char *text)
{
    if (*text == '"') {
        for (text++; *text && *text != '"'; text++)
            text += *text == '\\' && text[1];
        return text + (*text != '\0');
    }
    if (*text == '\\')
        return text + strcspn(text, " \t\n");
    if (is_line_directive(text))
        return strchrnul(text, '\n');
    if (*text == '/' && text[1] == '*' && strstr(text, "*/"))
        return strstr(text, "*/") + 2;
    if (!is_word_letter(*text))
        return text + (*text != '\0');
    while (is_word_letter(*text))
        text++;
    return text;
}

span_t dp_token_at(const char *text)
{
    text = dp_skip_space(text);
    return (span_t){text, dp_token_end(text)};
}

const char *dp_find_outside(const char *text, const char *stops)
{
    for (int depth = 0; *text && (depth > 0 || !strchr(stops, *text)); text = dp_token_end(text))
        depth += (strchr("([{", *text) != NULL) - (strchr(")]}", *text) != NULL);
    return text;
}

const char *dp_skip_brackets(const char *text)
{
    text = dp_find_outside(dp_skip_space(text) + 1, ")]}");
    return text + (*text != '\0');
}

static const char *skip_label(const char *text)
{
    span_t colon = dp_token_at(text);
    return *colon.start == ':' ? dp_token_at(colon.end).end : text;
}

static const char *skip_block(span_t token)
{
    static const char opening[] = "begin fork case casex casez randcase";
    span_t before = {token.start, token.start};
    for (int depth = 0; *token.start; before = token, token = dp_token_at(token.end)) {
        depth += dp_is_any_word(token, opening) && !dp_is_any_word(before, "wait disable");
        depth -= dp_is_any_word(token, "end join join_any join_none endcase");
        if (!depth)
            break;
    }
    return dp_is_word(token, "endcase") ? token.end : skip_label(token.end);
}

const char *dp_skip_statement(const char *text)
{
    span_t token = dp_token_at(text), next = dp_token_at(token.end);
    if (dp_is_any_word(token, "begin fork case casex casez randcase"))
        return skip_block(token);
    if (dp_is_word(token, "if")) {
        text = dp_skip_statement(dp_skip_brackets(token.end));
        return dp_is_word(dp_token_at(text), "else") ? dp_skip_statement(dp_token_at(text).end)
                                                     : text;
    }
    if (dp_is_any_word(token, "for while repeat foreach wait @ #") && *next.start)
        return dp_skip_statement(*next.start == '(' ? dp_skip_brackets(next.start) : next.end);
    if (dp_is_any_word(token, "unique unique0 priority forever"))
        return dp_skip_statement(token.end);
    text = dp_find_outside(text, ";");
    return text + (*text != '\0');
}

bool dp_has_blocking_delay(const char *statement)
{
    const char *end = dp_skip_statement(statement);
    for (span_t before = {statement, statement}, token = dp_token_at(statement); token.start < end;
         before = token, token = dp_token_at(token.end))
        if (*token.start == '#' && !(*before.start == '=' && before.start[-1] == '<'))
            return true;
    return false;
}

bool dp_is_word(span_t span, const char *word)
{
    return (size_t)(span.end - span.start) == strlen(word) &&
           !strncmp(span.start, word, strlen(word));
}

bool dp_is_any_word(span_t span, const char *words)
{
    char word[32];
    size_t length = (size_t)(span.end - span.start);
    if (length >= sizeof word)
        return false;
    memcpy(word, span.start, length);
    word[length] = '\0';
    return dp_is_among(word, words);
}

bool dp_is_name(span_t token)
{
    return isalpha((unsigned char)*token.start) || *token.start == '_' || *token.start == '\\';
}

bool dp_can_float(span_t value)
{
    for (const char *token = value.start; token < value.end; token = dp_token_end(token))
        if (*token == '\'' && token + strcspn(token, "zZ?") < dp_token_end(token + 1))
            return true;
    return false;
}

char *dp_place_of(const char *source, const char *place)
{
    span_t file = {source, source};
    long number = 1;
    for (const char *line = source, *end; (end = strchrnul(line, '\n')) < place; line = end + 1) {
        number++;
        const char *quote =
            is_line_directive(line) ? memchr(line, '"', (size_t)(end - line)) : NULL;
        if (quote) {
            number = strtol(line + strlen("`line"), NULL, 10);
            file = (span_t){quote + 1, dp_token_end(quote) - 1};
        }
    }
    return dp_format("%.*s:%ld", SPAN(file), number);
}

char *dp_place_of_line(const char *source, long line)
{
    const char *place = source;
    for (const char *end; line > 1 && (end = strchr(place, '\n')); line--)
        place = end + 1;
    return dp_place_of(source, place);
}
