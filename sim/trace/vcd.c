/* Value change dumps (IEEE 1364, clause 18), with VHDL's nine values, GTKWave's strings and
 * $timezero, and the sample rate that sigrok puts in a comment. Extended VCD is not read. */
#include "sim/trace/reader.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { DEEPEST_SCOPE = 256, WIDEST_SIGNAL = DP_LONGEST_LINE - 1, LONGEST_SECTION = 1 << 16 };
enum { FEMTOSECONDS_PER_PS = 1000, SHOWN = 40 };

typedef struct {
    const char *text;
    size_t length;
} word_t;

typedef struct {
    word_t code;
    int net;
} slot_t;

typedef struct {
    slot_t *slots; /* A hash table of identifier codes. */
    size_t slot_count, longest_code;
    const char *scopes[DEEPEST_SCOPE + 1];
    int depth;
    int64_t tick_fs, zero;
    bool at_end; /* The file ends with the last word, which may thus be incomplete. */
    char section[LONGEST_SECTION];
    char value[DP_LONGEST_LINE];
} vcd_t;

static inline bool is_blank(char letter)
{
    return (unsigned char)letter <= ' ';
}

/* Valid until the next call; empty at the end of the file. */
static inline word_t next_word(dp_reader_t *reader)
{
    dp_input_t *input = &reader->input;
    for (;;) {
        char *start = input->at;
        for (; is_blank(*start) && start < input->end; start++) {
            input->line += *start == '\n';
            if (!*start)
                input->trouble = "there is a NUL byte in the text";
        }
        char *stop = start;
        while (!is_blank(*stop))
            stop++;
        size_t length = (size_t)(stop - start);
        input->at = start;
        if (stop == input->end) {
            if (dp_input_more(input))
                continue;
            ((vcd_t *)reader->state)->at_end = true;
        }
        input->at += length;
        return (word_t){input->at - length, input->trouble ? 0 : length};
    }
}

static bool is_word(word_t word, const char *text)
{
    return word.length == strlen(text) && memcmp(word.text, text, word.length) == 0;
}

static bool refuse(dp_reader_t *reader, word_t word, const char *why)
{
    return dp_fail(reader->error, "'%.*s' %s", word.length < SHOWN ? (int)word.length : SHOWN,
                   word.text, why);
}

static inline slot_t *find_slot(const vcd_t *vcd, word_t code)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < code.length; i++)
        hash = (hash + (unsigned char)code.text[i]) * 0x9E3779B97F4A7C15;
    for (size_t place = hash >> 32;; place++) {
        slot_t *slot = &vcd->slots[place & (vcd->slot_count - 1)];
        size_t same = 0;
        if (slot->code.length == code.length)
            while (same < code.length && slot->code.text[same] == code.text[same])
                same++;
        if (same == code.length || !slot->code.text)
            return slot;
    }
}

static void grow_table(vcd_t *vcd)
{
    slot_t *old = vcd->slots;
    size_t old_count = vcd->slot_count;
    vcd->slot_count = old_count ? 2 * old_count : 1024;
    vcd->slots = dp_allocate(vcd->slot_count * sizeof *old);
    for (size_t i = 0; i < old_count; i++)
        if (old[i].code.text)
            *find_slot(vcd, old[i].code) = old[i];
    free(old);
}

/* Gathers the words up to $end, one space apart. Words past the buffer's size are dropped. */
static bool read_section(dp_reader_t *reader)
{
    vcd_t *vcd = reader->state;
    size_t used = 0;
    for (word_t word; !is_word(word = next_word(reader), "$end");) {
        if (!word.length)
            return dp_fail(reader->error, "the file ends where $end should be");
        if (used + word.length + 1 >= LONGEST_SECTION)
            continue;
        if (used)
            vcd->section[used++] = ' ';
        memcpy(vcd->section + used, word.text, word.length);
        used += word.length;
    }
    vcd->section[used] = '\0';
    return true;
}

static bool take_timescale(dp_reader_t *reader, char *text)
{
    static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};
    vcd_t *vcd = reader->state;
    char *unit;
    long double count = strtold(text, &unit);
    unit += *unit == ' ';
    for (int i = 0; i < DP_COUNT(units); i++) {
        if (strcasecmp(unit, units[i]) == 0 && count >= 1 && count <= 1e18L) {
            vcd->tick_fs = (int64_t)(count + 0.5L);
            return true;
        }
        count *= 1000;
    }
    return dp_fail(reader->error, "'%.40s' is no timescale; expected one such as 1ns", text);
}

static bool take_timezero(dp_reader_t *reader, char *text)
{
    char *end;
    ((vcd_t *)reader->state)->zero = strtoll(text, &end, 10);
    return !*end || dp_fail(reader->error, "$timezero needs a whole number");
}

static bool take_comment(dp_reader_t *reader, char *text)
{
    static const char lead_in[] = " channels at ";
    const char *rate = strstr(text, lead_in);
    int64_t millihertz;
    return !rate || strstr(text, "Acquisition with ") != text ||
           dp_reader_set_rate(reader, rate + strlen(lead_in), &millihertz);
}

static bool take_scope(dp_reader_t *reader, char *text)
{
    vcd_t *vcd = reader->state;
    if (vcd->depth == DEEPEST_SCOPE)
        return dp_fail(reader->error, "scopes nest deeper than the limit of %d", DEEPEST_SCOPE);
    strsep(&text, " ");
    const char *outer = vcd->scopes[vcd->depth];
    DP_AUTO_FREE char *path =
        dp_format("%s%s%s", outer ? outer : "", outer && text ? "." : "", text ? text : "");
    vcd->scopes[++vcd->depth] = *path ? dp_reader_keep(reader, path) : NULL;
    return true;
}

/* Moves a final [7:0] or [3] from the name to the signal, if it fits the width. */
static void split_range(char *name, int width, dp_port_t *signal)
{
    char *bracket = strrchr(name, '['), *end;
    signal->left = width - 1;
    if (!bracket || bracket == name || (*name == '\\' && bracket[-1] != ' '))
        return;
    long left = strtol(bracket + 1, &end, 10);
    long right = *end == ':' ? strtol(end + 1, &end, 10) : left;
    if (strcmp(end, "]") != 0 || left < -WIDEST_SIGNAL || left > WIDEST_SIGNAL ||
        right < -WIDEST_SIGNAL || right > WIDEST_SIGNAL || labs(left - right) + 1 != width)
        return;
    signal->left = (int)left;
    signal->right = (int)right;
    bracket[bracket[-1] == ' ' ? -1 : 0] = '\0';
}

static bool take_variable(dp_reader_t *reader, char *text)
{
    vcd_t *vcd = reader->state;
    strsep(&text, " ");
    char *size = strsep(&text, " "), *code = strsep(&text, " "), *end;
    if (!text || strstr(text, "$var "))
        return dp_fail(reader->error, "expected $var TYPE WIDTH CODE NAME $end");
    long width = strtol(size, &end, 10);
    if (*end || width < 0 || width > WIDEST_SIGNAL)
        return dp_fail(reader->error, "'%.40s' is no width from 0 to %d", size, WIDEST_SIGNAL);
    width += !width;

    if ((size_t)reader->trace.net_count >= vcd->slot_count / 4)
        grow_table(vcd);
    size_t length = strlen(code);
    slot_t *slot = find_slot(vcd, (word_t){code, length});
    if (!slot->code.text)
        *slot =
            (slot_t){{dp_reader_keep(reader, code), length}, dp_reader_add_net(reader, (int)width)};
    if (reader->trace.nets[slot->net].width != width)
        return refuse(reader, slot->code, "is declared with two widths");
    if (length > vcd->longest_code)
        vcd->longest_code = length;
    dp_port_t signal = {.name = text, .scope = vcd->scopes[vcd->depth], .identity = slot->net};
    split_range(text, (int)width, &signal);
    return dp_reader_add_signal(reader, signal);
}

static bool read_declaration(dp_reader_t *reader, word_t keyword)
{
    static const struct {
        const char *keyword;
        bool (*take)(dp_reader_t *reader, char *text);
    } sections[] = {{"$var", take_variable},
                    {"$scope", take_scope},
                    {"$timescale", take_timescale},
                    {"$timezero", take_timezero},
                    {"$comment", take_comment}};
    vcd_t *vcd = reader->state;
    for (int i = 0; i < DP_COUNT(sections); i++)
        if (is_word(keyword, sections[i].keyword))
            return read_section(reader) && sections[i].take(reader, vcd->section);
    if (is_word(keyword, "$upscope") && vcd->depth > 0)
        vcd->depth--;
    return read_section(reader);
}

static bool read_header(dp_reader_t *reader)
{
    vcd_t *vcd = reader->state;
    bool begun = false; /* Simulators print their banners before a dump on standard output. */
    for (word_t word; !is_word(word = next_word(reader), "$enddefinitions");) {
        if (!word.length)
            return dp_fail(reader->error, "the file ends before $enddefinitions");
        if (*word.text != '$' && begun)
            return refuse(reader, word, "comes before $enddefinitions");
        begun = *word.text == '$';
        if (begun && !read_declaration(reader, word))
            return false;
    }
    if (!vcd->tick_fs)
        return dp_fail(reader->error, "there is no $timescale, so the times have no unit");
    return vcd->slots || dp_fail(reader->error, "no signals are declared");
}

static inline bool set_time(dp_reader_t *reader, __int128 ticks)
{
    const vcd_t *vcd = reader->state;
    ticks += vcd->zero;
    if (vcd->tick_fs % FEMTOSECONDS_PER_PS == 0)
        return dp_reader_advance(reader, ticks * (vcd->tick_fs / FEMTOSECONDS_PER_PS));
    __int128 half = (ticks < 0 ? -FEMTOSECONDS_PER_PS : FEMTOSECONDS_PER_PS) / 2;
    return dp_reader_advance(reader, (ticks * vcd->tick_fs + half) / FEMTOSECONDS_PER_PS);
}

static inline bool read_time(dp_reader_t *reader, word_t word)
{
    bool negative = word.text[1] == '-';
    const char *first = word.text + 1 + negative, *digit = first;
    uint64_t ticks = 0;
    for (; *digit >= '0' && *digit <= '9' && digit < first + 19; digit++)
        ticks = ticks * 10 + (uint64_t)(*digit - '0');
    if (digit > first && *digit == '.')
        digit += 1 + strspn(digit + 1, "0");
    if (digit == first || digit != word.text + word.length)
        return refuse(reader, word, "is no time: expected a whole number of up to 19 digits");
    return set_time(reader, negative ? -(__int128)ticks : ticks);
}

static const bool is_digit[256] = {
    ['0'] = 1, ['1'] = 1, ['x'] = 1, ['X'] = 1, ['z'] = 1, ['Z'] = 1, ['u'] = 1, ['U'] = 1,
    ['w'] = 1, ['W'] = 1, ['l'] = 1, ['L'] = 1, ['h'] = 1, ['H'] = 1, ['-'] = 1};

static inline bool change(dp_reader_t *reader, word_t code, dp_value_t value)
{
    const vcd_t *vcd = reader->state;
    if (!code.length || (vcd->at_end && code.length < vcd->longest_code))
        return dp_fail(reader->error, "a value has no identifier");
    const slot_t *slot = find_slot(vcd, code);
    if (!slot->code.text)
        return refuse(reader, code, "is not the identifier of any $var");
    const dp_net_t *net = &reader->trace.nets[slot->net];
    if (value.is_logic && value.length > (size_t)net->width &&
        strspn(value.text, "0") < value.length - (size_t)net->width)
        return refuse(reader, code, "is given more bits than it has");
    if (reader->trace.end == DP_LONG_AGO && !set_time(reader, 0))
        return false;
    if (net->wanted)
        reader->on_change(reader->context, reader->trace.end, slot->net, value);
    return true;
}

/* The value is copied, as reading its identifier may move the buffer. */
static inline bool read_long_value(dp_reader_t *reader, word_t word, bool is_logic)
{
    vcd_t *vcd = reader->state;
    bool valid = word.length > 1;
    if (word.length > DP_LONGEST_LINE)
        return refuse(reader, word, "is longer than the limit of 1 MiB");
    for (size_t i = 1; i < word.length; i++) {
        vcd->value[i - 1] = word.text[i];
        valid &= is_digit[(unsigned char)word.text[i]];
    }
    vcd->value[word.length - 1] = '\0';
    if (is_logic && !valid)
        return refuse(reader, word, "is no binary value");
    return change(reader, next_word(reader), (dp_value_t){vcd->value, word.length - 1, is_logic});
}

static inline bool read_command(dp_reader_t *reader, word_t word)
{
    if (is_digit[(unsigned char)*word.text]) {
        char digit = *word.text;
        word_t code =
            word.length > 1 ? (word_t){word.text + 1, word.length - 1} : next_word(reader);
        return change(reader, code, (dp_value_t){&digit, 1, true});
    }
    if (*word.text == '#')
        return read_time(reader, word);
    if (*word.text == 'b' || *word.text == 'B')
        return read_long_value(reader, word, true);
    if (strchr("rRsS", *word.text))
        return read_long_value(reader, word, false);
    if (is_word(word, "$end") || strncmp(word.text, "$dump", strlen("$dump")) == 0)
        return true;
    if (*word.text == '$' && !is_word(word, "$var") && !is_word(word, "$enddefinitions"))
        return read_section(reader);
    return refuse(reader, word, "is neither a time nor a value change");
}

static bool read_changes(dp_reader_t *reader)
{
    const vcd_t *vcd = reader->state;
    for (word_t word; (word = next_word(reader)).length;)
        if (!read_command(reader, word))
            return reader->trace.cut_off = vcd->at_end;
    return true;
}

static void release(dp_reader_t *reader)
{
    free(((vcd_t *)reader->state)->slots);
}

const dp_format_t dp_vcd_format = {sizeof(vcd_t), read_header, read_changes, release};
