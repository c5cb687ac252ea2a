#include "sim/design/verilator/clock_path.h"

#include "sim/design/clock.h"
#include "sim/design/edits.h"
#include "sim/util/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define TRIGGER_FUNCTION "eval_triggers__act"
#define CLOCK_PORT "dropin_clock"
#define BODY_STARTS "    // Body\n"

static bool is_letter(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_';
}

static bool mentions(const char *text, const char *name)
{
    for (const char *use = text; (use = strstr(use, name)); use++)
        if ((use == text || !is_letter(use[-1])) && !is_letter(use[strlen(name)]))
            return true;
    return false;
}

/* Blanks out each `part`, and returns whether there was one. */
static bool strike(char *text, const char *part)
{
    bool found = false;
    for (; (text = strstr(text, part)); found = true)
        memset(text, ' ', strlen(part));
    return found;
}

static char *find_function(const char *code, const char *name)
{
    DP_AUTO_FREE char *heading =
        dp_format("void Vdropin___024root___%s(Vdropin___024root* vlSelf) {\n", name);
    return strstr(code, heading);
}

/* Moves a function of the model out of `code`. It is empty if there is none. */
static char *cut_function(char *code, const char *name)
{
    char *start = find_function(code, name), *end = start ? strstr(start, "\n}\n") : NULL;
    if (!end)
        return dp_copy("");
    char *function = dp_format("%.*s", (int)(end - start), start);
    memset(start, ' ', (size_t)(end - start));
    return function;
}

/* Takes out the white space, and what says that a variable is the model's. */
static void squeeze(char *code)
{
    strike(code, "vlSelf->");
    strike(code, "vlSelfRef.");
    char *end = code;
    for (; *code; code++)
        if (!isspace((unsigned char)*code))
            *end++ = *code;
    *end = '\0';
}

static char *name_at(const char *start)
{
    int length = 0;
    while (is_letter(start[length]))
        length++;
    return dp_format("%.*s", length, start);
}

/* The statements of the function that sets the triggers, squeezed, which it takes out of `code`. */
static char *cut_triggers(char *code)
{
    DP_AUTO_FREE char *function = cut_function(code, TRIGGER_FUNCTION);
    char *body = strstr(function, BODY_STARTS);
    if (!body)
        return dp_copy(function);
    squeeze(body += strlen(BODY_STARTS));
    return dp_copy(body);
}

typedef enum { RISE, FALL, EDGE, CHANGE } test_t;

static char *text_of(test_t test, const char *owner, const char *signal, const char *memory)
{
    return dp_format(test == RISE   ? "((IData)(%s%s)&(~(IData)(%s%s)))"
                     : test == FALL ? "((~(IData)(%s%s))&(IData)(%s%s))"
                     : test == EDGE ? "((IData)(%s%s)^(IData)(%s%s))"
                                    : "((IData)(%s%s)!=(IData)(%s%s))",
                     owner, signal, owner, memory);
}

static bool strike_tests(char *triggers, test_t test, const char *signal, const char *memory)
{
    DP_AUTO_FREE char *text = text_of(test, "", signal, memory);
    return strike(triggers, text);
}

/* The triggers keep the last level of each signal that they test: ";MEMORY=SIGNAL;". */
static void list_memories(const char *triggers, dp_strings_t *memories, dp_strings_t *signals)
{
    for (const char *at = triggers; (at = strstr(at, ";__Vtrig")); at++) {
        DP_AUTO_FREE char *memory = name_at(at + 1);
        const char *equals = at + 1 + strlen(memory);
        DP_AUTO_FREE char *signal = name_at(equals + (*equals == '='));
        if (*equals == '=' && equals[1 + strlen(signal)] == ';') {
            dp_strings_add(memories, "%s", memory);
            dp_strings_add(signals, "%s", signal);
        }
    }
}

/* The clock's memory, if the triggers only test for its rise; or NULL. */
static char *memory_of_rises(const char *triggers, const char *logic, const char *clock)
{
    dp_strings_t memories = {0}, signals = {0};
    list_memories(triggers, &memories, &signals);
    char *found = NULL;
    for (int i = 0; i < signals.count && !found; i++) {
        const char *memory = memories.items[i];
        DP_AUTO_FREE char *update = dp_format(";%s=%s;", memory, clock);
        DP_AUTO_FREE char *rest = dp_copy(triggers);
        if (strike(rest, update) && strike_tests(rest, RISE, clock, memory) &&
            !mentions(rest, clock) && !mentions(rest, memory) && !mentions(logic, memory))
            found = dp_copy(memory);
    }
    dp_strings_free(&memories);
    dp_strings_free(&signals);
    return found;
}

void dp_put_clock_macros(FILE *file, const char *code, int clock_count)
{
    /* These run only before the first edge, or only to debug Verilator. */
    static const char *const idle[] = {"ctor_var_reset",     "eval_static",
                                       "eval_initial",       "dump_triggers__act",
                                       "dump_triggers__nba", "eval_debug_assertions"};
    DP_AUTO_FREE char *logic = dp_copy(code);
    DP_AUTO_FREE char *triggers = cut_triggers(logic);
    for (int i = 0; i < DP_COUNT(idle); i++)
        free(cut_function(logic, idle[i]));
    bool has_delays = mentions(code, "VlCoroutine");

    bool only_triggers[DP_MAX_CLOCKS] = {false};
    fputs("#define DP_RISING_CLOCKS(X)", file);
    for (int i = 0; i < clock_count; i++) {
        DP_AUTO_FREE char *clock = dp_format(CLOCK_PORT "%d", i);
        only_triggers[i] = !has_delays && !mentions(logic, clock);
        DP_AUTO_FREE char *memory =
            only_triggers[i] ? memory_of_rises(triggers, logic, clock) : NULL;
        if (memory)
            fprintf(file, " X(%d, %s)", i, memory);
    }
    fputs("\n#define DP_TRIGGER_CLOCKS(X)", file);
    for (int i = 0; i < clock_count; i++)
        if (only_triggers[i])
            fprintf(file, " X(%d)", i);
    fputs("\n#define DP_CLOCKS(X)", file);
    for (int i = 0; i < clock_count; i++)
        fprintf(file, " X(%d)", i);
    fputc('\n', file);
}

/* Whether nothing is left of any trigger, and no memory is left that was not listed. */
static bool is_all_struck(const char *triggers)
{
    for (const char *at = triggers; (at = strstr(at, "__VactTriggered.at("));) {
        at += strcspn(at, "=");
        at += strspn(at, "=()| ");
        /* The first evaluation sets some outright. */
        if (*at != ';' && strncmp(at, "1U;", strlen("1U;")) != 0)
            return false;
    }
    return !strstr(triggers, "__Vtrig");
}

static bool is_clock(const char *signal)
{
    size_t length = strlen(CLOCK_PORT);
    return strncmp(signal, CLOCK_PORT, length) == 0 && isdigit((unsigned char)signal[length]);
}

/* Writes what the triggers do about one signal, with all the others left out. */
static void put_own_triggers(FILE *file, const char *triggers, const char *signal,
                             const char *memory)
{
    for (test_t test = RISE; test <= CHANGE; test++) {
        DP_AUTO_FREE char *sought = text_of(test, "", signal, memory);
        DP_AUTO_FREE char *fires = text_of(test, "vlSelf->", signal, memory);
        for (const char *at = triggers; (at = strstr(at, "__VactTriggered.at(")); at++) {
            const char *found = strstr(at, sought);
            if (found && found < at + strcspn(at, ";"))
                fprintf(file, "if %s vlSelf->%.*s = true;\n", fires, (int)strcspn(at, "="), at);
        }
    }
    fprintf(file, "vlSelf->%s = vlSelf->%s;\n", memory, signal);
}

/* Code that sets the triggers and returns while nothing but a clock has moved, if each trigger is
 * an edge or a change of a plain signal; or NULL. */
static char *quick_triggers(const char *source)
{
    DP_AUTO_FREE char *code = dp_copy(source);
    DP_AUTO_FREE char *triggers = cut_triggers(code);
    dp_strings_t memories = {0}, signals = {0};
    list_memories(triggers, &memories, &signals);
    DP_AUTO_FREE char *quick = NULL;
    size_t size;
    FILE *file = dp_open_text(&quick, &size);
    fputs("if (dp_has_run", file);
    for (int i = 0; i < signals.count; i++)
        if (!is_clock(signals.items[i]))
            fprintf(file, " && vlSelf->%s == vlSelf->%s", memories.items[i], signals.items[i]);
    fputs(") {\nvlSelf->__VactTriggered.clear();\n", file);
    for (int i = 0; i < signals.count; i++)
        if (is_clock(signals.items[i]))
            put_own_triggers(file, triggers, signals.items[i], memories.items[i]);
    fputs("return;\n}\n", file);
    /* At a clock's every edge, the compiler would save all that the condition read for the rest. */
    if (strstr(source, CLOCK_PORT))
        fputs("__asm__ volatile(\"\" ::: \"memory\");\n", file);
    fclose(file);
    for (int i = 0; i < signals.count; i++) {
        for (test_t test = RISE; test <= CHANGE; test++)
            strike_tests(triggers, test, signals.items[i], memories.items[i]);
        DP_AUTO_FREE char *update = dp_format("%s=%s;", memories.items[i], signals.items[i]);
        strike(triggers, update);
    }
    bool is_known =
        signals.count && strstr(triggers, "__VactTriggered.at(") && is_all_struck(triggers);
    dp_strings_free(&memories);
    dp_strings_free(&signals);
    return is_known ? dp_copy(quick) : NULL;
}

char *dp_add_short_cuts(const char *source)
{
    static const char loop[] = "\n    while (__VicoContinue) {\n";
    dp_edits_t edits = {0};
    const char *input_logic = strstr(source, loop);
    /* With no loop in it, the inputs' logic has one trigger, which fires only in the first round.
     */
    static const char one_round[] =
        "if (std::is_same_v<decltype(vlSelf->__VicoTriggered), VlTriggerVec<1>>) {\n"
        "vlSelf->__VicoTriggered.at(0U) = true; Vdropin___024root___eval_ico(vlSelf); break; }\n";
    if (input_logic)
        dp_insert(&edits, input_logic + strlen(loop), "if (!dp_inputs_moved) break;\n%s",
                  strstr(source, "if (vlSelf->__VicoTriggered.at(0U))") ? one_round : "");
    DP_AUTO_FREE char *quick = quick_triggers(source);
    if (quick)
        dp_insert(&edits, strstr(find_function(source, TRIGGER_FUNCTION), BODY_STARTS), "%s",
                  quick);
    return dp_apply_edits(&edits, source);
}
