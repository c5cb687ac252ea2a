#include "models/ds1216/model.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void describe_event(const char *event, const char *value, char *text, size_t size)
{
    if (!*value) {
        snprintf(text, size, "pattern matched; transfer open");
        return;
    }
    unsigned long long word = strtoull(value, NULL, 16);
    unsigned bytes[8];
    for (int i = 0; i < 8; i++)
        bytes[i] = word >> (56 - 8 * i) & 0xFF;
    unsigned hours = bytes[DS1216_HOURS];
    snprintf(text, size, "clock %s: 20%02X-%02X-%02X %02X:%02X:%02X.%02X%s%s",
             strcmp(event, "clock_read") == 0 ? "read" : "set", bytes[DS1216_YEAR],
             bytes[DS1216_MONTH], bytes[DS1216_DATE], hours & (hours & 0x80 ? 0x1F : 0x3F),
             bytes[DS1216_MINUTES], bytes[DS1216_SECONDS], bytes[DS1216_HUNDREDTHS],
             !(hours & 0x80) ? ""
             : hours & 0x20  ? " PM"
                             : " AM",
             bytes[DS1216_DAY] & 0x20 ? ", stopped" : "");
}

static const dp_pin_t pins[] = {
    {.name = "ce_n", .title = "chip enable (pin 20L)", .flags = DP_STROBE, .idle = DP_1},
    {.name = "oe_n", .title = "output enable", .flags = DP_STROBE, .idle = DP_1},
    {.name = "we_n", .title = "write enable", .flags = DP_STROBE, .idle = DP_1},
    {.name = "rst_n",
     .title = "reset",
     .flags = DP_OPTIONAL | DP_RESETS | DP_PULL_UP,
     .idle = DP_1},
    {.name = "vcc_ok",
     .title = "the board's supply comparator",
     .flags = DP_OPTIONAL | DP_RESETS | DP_POWER,
     .idle = DP_1},
    {.name = "osc",
     .title = "32.768 kHz, for designs that want it",
     .flags = DP_OPTIONAL | DP_OSCILLATOR},
    {.name = "ceo_n", .title = "chip enable to the RAM (pin 20U)", .direction = DP_OUTPUT},
    {.name = "dq0",
     .title = "data",
     .direction = DP_BOTH_WAYS,
     .flags = DP_DATA | DP_TRISTATE,
     .idle = DP_Z},
};

#define AT_LEAST(time)  \
    {                   \
        time, DP_NO_MAX \
    }
#define AT_MOST(time)   \
    {                   \
        DP_NO_MIN, time \
    }

/* The datasheet's AC Electrical Characteristics. */
static const dp_rule_t rules[] = {
    {"tRC", "Read cycle time", DP_HOST, AT_LEAST(DP_NS(250)),
     .phrase = "a cycle started {time} after the start of a read"},
    {"tWC", "Write cycle time", DP_HOST, AT_LEAST(DP_NS(250)),
     .phrase = "a cycle started {time} after the start of a write"},
    {"tCW", "CE pulse width", DP_HOST, AT_LEAST(DP_NS(170)), .phrase = "ce_n was low for {time}"},
    {"tWP", "Write pulse width", DP_HOST, AT_LEAST(DP_NS(170)),
     .phrase = "ce_n and we_n were both low for {time}"},
    {"tRR", "Read recovery", DP_HOST, AT_LEAST(DP_NS(50)),
     .phrase = "a cycle started {time} after the end of a read"},
    {"tWR", "Write recovery", DP_HOST, AT_LEAST(DP_NS(50)),
     .phrase = "a cycle started {time} after a write's last strobe rose"},
    {"tDS", "Data setup time", DP_HOST, AT_LEAST(DP_NS(100)),
     .phrase = "dq0 changed {time} before the end of a write"},
    {"tDH", "Data hold time", DP_HOST, AT_LEAST(0),
     .phrase = "dq0 changed {time} after the end of a write"},
    {"tRST", "Reset pulse width", DP_HOST, AT_LEAST(DP_NS(200)),
     .phrase = "rst_n was low for {time}"},
    {"tREC", "Recovery at power-up", DP_HOST, AT_LEAST(DP_MS(2)),
     .phrase = "the first cycle started {time} after vcc_ok rose"},
    {"tPF", "CE high to power fail", DP_HOST, AT_LEAST(0),
     .phrase = "vcc_ok fell {time} after ce_n rose"},
    {"tCE", "CE pulse width at power fail", DP_HOST, AT_MOST(DP_NS(1500)),
     .phrase = "ce_n was low for {time} while the supply failed"},
    {"tF", "Supply fall, 4.5 V to 3 V", DP_HOST, AT_LEAST(0), .listed_only = true},
    {"tCO", "CE access time", DP_DEVICE, AT_MOST(DP_NS(200)),
     .phrase = "dq0 was valid {time} after ce_n fell"},
    {"tOE", "OE access time", DP_DEVICE, AT_MOST(DP_NS(100)),
     .phrase = "dq0 was valid {time} after oe_n fell"},
    {"tCOE", "CE to output low Z", DP_DEVICE, AT_LEAST(DP_NS(10)),
     .phrase = "dq0 was driven {time} after ce_n fell"},
    {"tOEE", "OE to output low Z", DP_DEVICE, AT_LEAST(DP_NS(10)),
     .phrase = "dq0 was driven {time} after oe_n fell"},
    {"tOD", "CE to output high Z", DP_DEVICE, AT_MOST(DP_NS(100)),
     .phrase = "dq0 was released {time} after ce_n rose"},
    {"tODO", "OE to output high Z", DP_DEVICE, AT_MOST(DP_NS(100)),
     .phrase = "dq0 was released {time} after oe_n rose"},
    {"tPD",
     "CE propagation delay",
     DP_DEVICE,
     {DP_NS(5), DP_NS(20)},
     .phrase = "ceo_n followed ce_n after {time}"},
};

/* Figure 1. */
static const dp_setting_t settings[] = {
    {"pattern", "sent from bit 0", 0x5CA33AC55CA33AC5, UINT64_MAX, "Pattern"}};
static const char *const states[] = {"unknown",  "power fail", "ready",
                                     "matching", "locked out", "transfer"};
static const dp_transition_t transitions[] = {
    {POWER_FAIL, READY}, {READY, MATCHING},        {READY, LOCKED_OUT},  {READY, POWER_FAIL},
    {MATCHING, READY},   {MATCHING, LOCKED_OUT},   {MATCHING, TRANSFER}, {MATCHING, POWER_FAIL},
    {LOCKED_OUT, READY}, {LOCKED_OUT, POWER_FAIL}, {TRANSFER, READY},    {TRANSFER, POWER_FAIL}};
static const char *const features[] = {
    "clock read",    "clock write",      "mixed transfer",   "12-hour mode",
    "24-hour mode",  "oscillator off",   "oscillator on",    "reset aborts a transfer",
    "reset ignored", "write protection", "zero bits written"};

const dp_chip_t ds1216b_chip = {
    .name = "ds1216b",
    .aliases = "ds1216",
    .family = "ds1216",
    .title = "SmartWatch/RAM",
    .pins = pins,
    .pin_count = DP_COUNT(pins),
    .rules = rules,
    .rule_count = DP_COUNT(rules),
    .settings = settings,
    .setting_count = DP_COUNT(settings),
    .states = states,
    .state_count = DP_COUNT(states),
    .transitions = transitions,
    .transition_count = DP_COUNT(transitions),
    .features = features,
    .feature_count = DP_COUNT(features),
    .shortest_phase = DP_NS(50),
    .model_size = sizeof(ds1216_t),
    .start = ds1216_start,
    .step = ds1216_step,
    .describe_event = describe_event,
};
