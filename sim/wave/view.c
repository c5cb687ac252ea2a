/* Writes GTKWave's save file for a dump. */
#include "sim/util/files.h"
#include "sim/util/text.h"
#include "sim/wave/dump.h"

#include <string.h>

static void put_pins(FILE *file, const dp_chip_t *chip, dp_pinset_t pins, const char *scope,
                     const char *suffix)
{
    while (pins) {
        const dp_pin_t *pin = &chip->pins[dp_first_pin(pins)];
        dp_pinset_t bus = dp_bus_pins(chip, dp_first_pin(pins));
        fprintf(file, "@22\n%s.%s%s", scope, pin->bus ? pin->bus : pin->name, suffix);
        if (pin->bus)
            fprintf(file, "[%d:0]", __builtin_popcountll(bus) - 1);
        fputc('\n', file);
        pins &= ~bus;
    }
}

bool dp_write_view(const char *dump_path, const dp_chip_t *chip, const dp_result_t *result,
                   dp_error_t *error)
{
    (void)result;
    DP_AUTO_FREE char *path =
        dp_format("%.*s.gtkw", (int)(strrchr(dump_path, '.') - dump_path), dump_path);
    dp_draft_t draft;
    if (!dp_draft_open(&draft, path, error))
        return false;
    put_pins(draft.file, chip, dp_input_pins(chip) | dp_output_pins(chip), "dropin", "");
    put_pins(draft.file, chip, dp_output_pins(chip), "dropin.model", "_expected");
    return dp_draft_commit(&draft, error);
}
