#include "sim/chipfile/starter.h"

#include "sim/chipfile/lookup.h"
#include "sim/rules/wires.h"
#include "sim/util/files.h"

#include <stdlib.h>
#include <string.h>

/* Names are escaped only where they must be, as `table` or `input` would have to. */
static void put_name(FILE *file, const char *name)
{
    static const char keywords[] =
        " always and assign begin bit buf byte case cell clocking config const default design "
        "disable do edge else end event final for force if inout input int join large local logic "
        "medium nand new nor not or output priority program real ref reg release repeat return set "
        "small soft strong table task time tran tri type use var wait weak wire xnor xor ";
    DP_AUTO_FREE char *word = dp_format(" %s ", name);
    fprintf(file, strstr(keywords, word) ? "\\%s " : "%s", name);
}

static int index_of(const dp_pin_t *pin)
{
    return (int)strtol(pin->name + strlen(pin->bus), NULL, 10);
}

static void put_pin(FILE *file, const dp_pin_t *pin)
{
    put_name(file, pin->bus ? pin->bus : pin->name);
    if (pin->bus)
        fprintf(file, "[%d]", index_of(pin));
}

static void put_ports(FILE *file, const dp_chip_t *chip)
{
    static const char *const directions[] = {"input", "output", "inout"};
    fputs("module replacement (", file);
    for (int pin = 0, width; pin < chip->pin_count; pin += width) {
        const dp_pin_t *entry = &chip->pins[pin];
        width = dp_count_pins(dp_bus_pins(chip, pin));
        fprintf(file, "%s\n    %s wire ", pin ? "," : "", directions[entry->direction]);
        if (entry->bus)
            fprintf(file, "[%d:%d] ", index_of(entry) + width - 1, index_of(entry));
        put_name(file, entry->bus ? entry->bus : entry->name);
    }
    fputs("\n);\n", file);
}

/* Writes the operand that ends at `last`, and returns the term before its first. */
// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth.
static const dp_term_t *put_operand(FILE *file, const dp_table_t *table, const dp_term_t *last)
{
    if (last->operation == DP_TERM_WIRE) {
        if (last->wire < table->chip.pin_count)
            put_pin(file, &table->pins[last->wire]);
        else
            put_name(file, table->signals[DP_MAX_PINS - 1 - last->wire].name);
        return last - 1;
    }
    if (last->operation == DP_TERM_NOT) {
        if (last[-1].operation == DP_TERM_NOT)
            return put_operand(file, table, last - 2);
        fputc('!', file);
        return put_operand(file, table, last - 1);
    }
    const dp_term_t *left = last - 1;
    for (int owed = 1; owed > 0; left--)
        owed += left->operation == DP_TERM_WIRE ? -1 : left->operation != DP_TERM_NOT;
    fputc('(', file);
    const dp_term_t *before = put_operand(file, table, left);
    fputs(last->operation == DP_TERM_AND ? " & " : " | ", file);
    put_operand(file, table, last - 1);
    fputc(')', file);
    return before;
}

static void put_expression(FILE *file, const dp_table_t *table, dp_postfix_t expression)
{
    put_operand(file, table, table->terms + expression.first + expression.count - 1);
}

static void put_enable(FILE *file, const dp_table_t *table, dp_postfix_t enable)
{
    if (!enable.count)
        return;
    fputs("!(", file);
    put_expression(file, table, enable);
    fputs(") ? 1'bz : ", file);
}

static void put_logic(FILE *file, const dp_table_t *table, bool has_dump)
{
    const dp_lookup_t *lookup = &table->lookup;
    for (const dp_signal_t *signal = table->signals; signal < table->signals + table->signal_count;
         signal++) {
        if (strchr(signal->name, ' ')) /* A rule's condition. */
            continue;
        fputs("  wire ", file);
        put_name(file, signal->name);
        fputs(" = ", file);
        put_expression(file, table, signal->expression);
        fputs(";\n", file);
    }
    for (int i = 0; i < lookup->output_count; i++) {
        int pin = lookup->outputs[i];
        fputs("  assign ", file);
        put_pin(file, &table->pins[pin]);
        fputs(" = ", file);
        put_enable(file, table, lookup->enable);
        for (int enable = 0; enable < table->enable_count; enable++)
            if (table->enables[enable].pins & DP_PIN(pin))
                put_enable(file, table, table->enables[enable].expression);
        if (has_dump)
            fprintf(file, "rom_entry[%d]", i);
        else
            put_expression(file, table, lookup->equations[pin]);
        fputs(table->pins[pin].flags & DP_OPEN_DRAIN ? " ? 1'bz : 1'b0;\n" : ";\n", file);
    }
}

/* Wide rows keep the file short, and are quick to compile. */
static void put_rom(FILE *file, const dp_table_t *table, const uint8_t *entries)
{
    enum { MOST_COLUMN_BITS = 6 };
    const dp_lookup_t *lookup = &table->lookup;
    int width = 8 * (int)dp_entry_size(lookup);
    int columns =
        1 << (lookup->input_count < MOST_COLUMN_BITS ? lookup->input_count : MOST_COLUMN_BITS);
    int rows = (1 << lookup->input_count) / columns, row_size = columns * width / 8;
    fprintf(file, "  reg [%d:0] rom[0:%d];\n  initial begin\n", columns * width - 1, rows - 1);
    for (int row = 0; row < rows; row++) {
        fprintf(file, "    rom[%d] = %d'h", row, columns * width);
        for (int byte = row_size - 1; byte >= 0; byte--)
            fprintf(file, "%02X", entries[(size_t)row * (size_t)row_size + (size_t)byte]);
        fputs(";\n", file);
    }
    fprintf(file, "  end\n\n  wire [31:0] rom_index = {%d'd0", 32 - lookup->input_count);
    for (int i = lookup->input_count - 1; i >= 0; i--) {
        fputs(", ", file);
        put_pin(file, &table->pins[lookup->inputs[i]]);
    }
    fprintf(file, "};\n  wire [%d:0] rom_entry = rom[rom_index/%d][rom_index%%%d*%d+:%d];\n",
            width - 1, columns, columns, width, width);
}

static bool add_design(const dp_table_t *table, const char *dump, dp_strings_t *files,
                       dp_error_t *error)
{
    bool has_dump = table->lookup.output_count && (dump || table->lookup.path);
    DP_AUTO_FREE uint8_t *entries = has_dump ? dp_read_entries(table, dump, error) : NULL;
    if (has_dump && !entries)
        return false;
    DP_AUTO_FREE char *text = NULL;
    size_t size;
    FILE *file = dp_open_text(&text, &size);
    fprintf(file, "// A replacement for the %s.\n", table->chip.name);
    put_ports(file, &table->chip);
    if (has_dump)
        put_rom(file, table, entries);
    if (has_dump || table->lookup.assigned)
        put_logic(file, table, has_dump);
    else
        fputs("  // Your logic goes here.\n", file);
    fputs("endmodule\n", file);
    fclose(file);
    dp_strings_add(files, "%s_replacement.v", table->chip.name);
    dp_strings_add(files, "%s", text);
    return true;
}

/* A copy of the model is a design that passes. */
static bool add_copy(const char *path, dp_strings_t *files, dp_error_t *error)
{
    DP_AUTO_FREE char *text = dp_read_text(path, error);
    if (!text)
        return false;
    dp_strings_add(files, "my_%s", strrchr(path, '/') ? strrchr(path, '/') + 1 : path);
    dp_strings_add(files, "%s", text);
    return true;
}

static bool add_designs(const dp_table_t *table, const dp_options_t *options, dp_strings_t *files,
                        dp_error_t *error)
{
    bool added = true, has_model = dp_option(options, "model");
    for (const dp_given_t *given = NULL;
         added && (given = dp_option_next(options, "model", given));)
        added = add_copy(given->value, files, error);
    for (int i = 0; added && !has_model && i < table->model_files.count; i++)
        added = add_copy(table->model_files.items[i], files, error);
    return has_model || table->model_files.count
               ? added
               : add_design(table, dp_option_text(options, "table", NULL), files, error);
}

/* Paths are made whole, as the config may be in another folder. */
static void put_setting(FILE *file, const char *key, const char *value, bool is_path)
{
    DP_AUTO_FREE char *whole = is_path ? realpath(value, NULL) : NULL;
    value = whole ? whole : value;
    fprintf(file, strstr(value, " ;") ? "%s = \"%s\"\n" : "%s = %s\n", key, value);
}

bool dp_make_starter(const dp_table_t *table, const char *chip, const dp_options_t *options,
                     dp_strings_t *files, dp_error_t *error)
{
    static const char *const kept[] = {"grade", "model", "table", "resolution", "threshold"};
    dp_strings_t designs = {0};
    bool made = add_designs(table, options, &designs, error);
    DP_AUTO_FREE char *config = NULL;
    size_t size;
    FILE *file = dp_open_text(&config, &size);
    fputs("; Any long option of 'dropin verify' is a key here, for example:\n"
          ";   clock = clk=50MHz\n;   delay = 5ns:12ns\n",
          file);
    put_setting(file, "chip", chip, false);
    for (int i = 0; i < DP_COUNT(kept); i++)
        for (const dp_given_t *given = NULL; (given = dp_option_next(options, kept[i], given));)
            put_setting(file, kept[i], given->value, given->option->is_path);
    if (dp_option(options, "from"))
        put_setting(file, "replay", dp_option_text(options, "from", NULL), true);
    for (int i = 0; i < designs.count; i += 2)
        put_setting(file, "file", designs.items[i], false);
    fclose(file);
    dp_strings_add(files, "%s.ini", table->chip.name);
    dp_strings_add(files, "%s", config);
    for (int i = 0; i < designs.count; i++)
        dp_strings_add(files, "%s", designs.items[i]);
    dp_strings_free(&designs);
    return made;
}
