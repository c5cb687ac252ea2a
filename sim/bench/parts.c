#include "sim/bench/parts.h"

#include "sim/util/files.h"
#include "sim/util/text.h"

#include <string.h>
#include <strings.h>

#define FAMILY(name) extern const dp_family_t name##_family;
#include "families.inc"
#undef FAMILY

static const dp_family_t *const families[] = {
#define FAMILY(name) &name##_family,
#include "families.inc"
    NULL};

const dp_part_t *dp_part_at(int index)
{
    for (const dp_family_t *const *family = families; *family; family++) {
        if (index < (*family)->part_count)
            return &(*family)->parts[index];
        index -= (*family)->part_count;
    }
    return NULL;
}

static bool has_word(const char *words, const char *word)
{
    while (words && *words) {
        size_t length = strcspn(words, " ");
        if (length == strlen(word) && strncasecmp(words, word, length) == 0)
            return true;
        words += length + strspn(words + length, " ");
    }
    return false;
}

const dp_part_t *dp_find_part(const char *name, dp_error_t *error)
{
    const dp_part_t *part;
    for (int i = 0; (part = dp_part_at(i)); i++)
        if (has_word(part->chip->name, name) || has_word(part->chip->aliases, name))
            return part;

    dp_fail(error, "unknown chip '%s'; the chips are", name);
    for (int i = 0; (part = dp_part_at(i)); i++)
        dp_fail_more(error, "%s %s", i ? "," : "", part->chip->name);
    return NULL;
}

const dp_scenario_t *dp_find_scenario(const dp_part_t *part, const char *name, dp_error_t *error)
{
    for (int i = 0; i < part->scenario_count; i++)
        if (strcasecmp(part->scenarios[i].name, name) == 0)
            return &part->scenarios[i];

    dp_fail(error, "%s has no scenario '%s'; its scenarios are", part->chip->name, name);
    for (int i = 0; i < part->scenario_count; i++)
        dp_fail_more(error, "%s %s", i ? "," : "", part->scenarios[i].name);
    return NULL;
}

char *dp_reference_config(const dp_chip_t *chip)
{
    DP_AUTO_FREE char *relative = dp_format("share/dropin/rtl/%s/%s.ini", chip->family, chip->name);
    return dp_installed_path(relative);
}
