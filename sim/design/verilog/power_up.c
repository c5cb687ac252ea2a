/* Makes time 0 a power-up. In a simulator every net starts with an edge, from X or from 0, which
 * may or may not reach the blocks that wait for it. In hardware there are no such edges: logic has
 * settled, and a reset that is active holds its registers.
 *
 * So each `always` gets terms that act only within time 0, while the wrapper's `settling` and then
 * its `started` rise:
 *
 *   always @(a or b)                      does nothing until dropin.settling, and then runs
 *   always @(posedge c)                   does nothing until dropin.started
 *   always @(posedge c or negedge rst_n)  also sees rst_n as high until dropin.started
 */
#include "sim/design/verilog/scan.h"
#include "sim/design/verilog/verilog.h"

#include <string.h>

/* The empty branch leaves no `if` for a later `else` to join, and is no part of --coverage. */
#define UNTIL(phase) \
    " if (dropin." phase " !== 1'b1) begin /*verilator coverage_block_off*/ end else "

enum { MOST_EDGES = 8 };

typedef struct {
    span_t signal;
    bool rises, is_reset;
} edge_t;

/* Gives the number of edges in an event list, or 0 if it has other terms too. */
static int read_edges(span_t list, edge_t *edges, bool *has_edges)
{
    int count = 0;
    bool is_plain = true, starts_term = true;
    for (span_t token = dp_token_at(list.start); token.start < list.end;
         token = dp_token_at(token.end)) {
        bool is_edge = dp_is_any_word(token, "posedge negedge");
        *has_edges |= is_edge || dp_is_word(token, "edge");
        is_plain &= is_edge == starts_term && !dp_is_word(token, "iff") && count < MOST_EDGES;
        starts_term = dp_is_any_word(token, "or ,");
        if (strchr("([{", *token.start))
            token.end = dp_skip_brackets(token.start);
        if (is_plain && is_edge)
            edges[count++] = (edge_t){{dp_skip_space(token.end), NULL}, *token.start == 'p', false};
        else if (is_plain && !starts_term)
            edges[count - 1].signal.end = token.end;
    }
    for (int i = 0; i < count; i++)
        is_plain &= edges[i].signal.end != NULL;
    return is_plain ? count : 0;
}

/* What follows the signal, if the text starts with its tokens; otherwise NULL. */
static const char *skip_signal(const char *text, span_t signal)
{
    for (span_t own = dp_token_at(signal.start); own.start < signal.end;
         own = dp_token_at(own.end)) {
        span_t token = dp_token_at(text);
        if (token.end - token.start != own.end - own.start ||
            memcmp(token.start, own.start, (size_t)(own.end - own.start)) != 0)
            return NULL;
        text = token.end;
    }
    return text;
}

/* As synthesis has it: the signals that the block tests are resets, and one is left as the clock.
 */
static void mark_resets(span_t body, edge_t *edges, int count)
{
    const char *condition_end = body.start;
    int left = count - 1;
    for (span_t token = dp_token_at(body.start); left && token.start < body.end;
         token = dp_token_at(token.end)) {
        if (dp_is_any_word(token, "if case") && *dp_skip_space(token.end) == '(')
            condition_end = dp_skip_brackets(token.end);
        for (int i = 0; left && i < count; i++) {
            const char *after =
                edges[i].is_reset ? NULL : skip_signal(token.start, edges[i].signal);
            if (after && (token.start < condition_end || after[strspn(after, ") \t\n")] == '?')) {
                edges[i].is_reset = true;
                left--;
            }
        }
    }
}

/* `text` follows the '@'. */
static void change_block(dp_edits_t *edits, const char *text, bool wakes_logic)
{
    span_t first = dp_token_at(text);
    bool has_brackets = *first.start == '(';
    const char *body = has_brackets ? dp_skip_brackets(first.start) : first.end;
    while (!has_brackets && *first.start != '*' && *body == '.')
        first.end = body = dp_token_end(body + 1);
    span_t list = has_brackets ? (span_t){first.end, body - 1} : first;
    edge_t edges[MOST_EDGES];
    bool has_edges = false;
    int count = read_edges(list, edges, &has_edges);
    if (count > 1)
        mark_resets((span_t){body, dp_skip_statement(body)}, edges, count);
    for (int i = 0; i < count; i++) {
        if (!edges[i].is_reset)
            continue;
        dp_insert(edits, edges[i].signal.start, "((");
        dp_insert(edits, edges[i].signal.end, " ) %sdropin.started)",
                  edges[i].rises ? "& " : "| !");
    }
    bool is_implicit = *dp_skip_space(list.start) == '*';
    if (count) {
        dp_insert(edits, body, UNTIL("started"));
    } else if (!has_edges && (wakes_logic || (!is_implicit && dp_has_blocking_delay(body)))) {
        const char *phase = wakes_logic ? "settling" : "started";
        if (!is_implicit) {
            dp_insert(edits, list.start, "%s", has_brackets ? "" : "(");
            dp_insert(edits, list.end, " or dropin.%s%s", phase, has_brackets ? "" : ")");
        }
        dp_insert(edits, body, UNTIL("%s"), phase);
    }
}

/* `text` follows the word `primitive`. */
static void zero_udp(dp_edits_t *edits, const char *text)
{
    span_t state = {NULL, NULL}, token = dp_token_at(text);
    for (; *token.start && !dp_is_word(token, "table"); token = dp_token_at(token.end)) {
        if (dp_is_any_word(token, "initial ="))
            return;
        if (dp_is_word(token, "reg"))
            state = dp_token_at(token.end);
    }
    if (state.start)
        dp_insert(edits, token.start, "initial %.*s = 1'b0; ", SPAN(state));
}

/* Verilator runs combinational blocks at time 0 by itself, unless they have delays, so needs no
 * `wakes_logic`. Every line keeps its number. The caller frees the result. */
static char *add_power_up(const char *source, bool wakes_logic, bool zeroes_udps)
{
    dp_edits_t edits = {0};
    for (span_t token = dp_token_at(source); *token.start; token = dp_token_at(token.end)) {
        if (*token.start == 'a' && dp_is_any_word(token, "always always_ff") &&
            *dp_skip_space(token.end) == '@')
            change_block(&edits, dp_skip_space(token.end) + 1, wakes_logic);
        else if (wakes_logic && *token.start == 'a' &&
                 dp_is_any_word(token, "always_comb always_latch"))
            dp_insert(&edits, token.end, UNTIL("settling"));
        else if (zeroes_udps && dp_is_word(token, "primitive"))
            zero_udp(&edits, token.end);
    }
    return dp_apply_edits(&edits, source);
}

char *dp_verilog_to_simulate(const dp_project_t *project, bool for_icarus)
{
    DP_AUTO_FREE char *source = add_power_up(project->source, for_icarus, !project->is_model);
    char *text = NULL;
    size_t size;
    FILE *file = dp_open_text(&text, &size);
    fprintf(file, "%s\n`line 1 \"dropin's wrapper\" 0\n", source);
    dp_put_oscillator_module(file, project);
    fclose(file);
    return text;
}
