/* The DS1216B's nonvolatile controller, and the 2K or 8K static RAM that sits in its socket. */
#ifndef DROPIN_MODELS_DS1216_SOCKET_H
#define DROPIN_MODELS_DS1216_SOCKET_H

#include <stdbool.h>
#include <stdint.h>

enum {
    DS1216_SMALL_RAM = 2048,
    DS1216_LARGE_RAM = 8192,
    DS1216_TRIP_MILLIVOLTS = 4370, /* The datasheet allows 4.25 V to 4.5 V. */
    DS1216_BATTERY_MILLIVOLTS = 3000,
    DS1216_SWITCH_DROP_MILLIVOLTS = 200,
    DS1216_RETENTION_MILLIVOLTS = 2000, /* Below this a CMOS RAM forgets. */
    DS1216_UNDEFINED = -1,
};

typedef struct {
    unsigned size;
    int supply_millivolts;
    bool battery_connected; /* The freshness seal is broken. */
    int16_t ram[DS1216_LARGE_RAM];
} ds1216_socket_t;

/* As shipped: no supply, and the battery sealed. */
void ds1216_socket_start(ds1216_socket_t *socket, unsigned size);
/* Returns the comparator's output, which is the chip's vcc_ok. */
bool ds1216_socket_supply(ds1216_socket_t *socket, int millivolts);
/* On pins 26U and 28U: the higher of supply and battery, less the switch's drop. */
int ds1216_socket_ram_millivolts(const ds1216_socket_t *socket);

/* For cycles in which ceo_n is low. Address lines that the RAM lacks are ignored. */
void ds1216_socket_write(ds1216_socket_t *socket, unsigned address, uint8_t byte);
/* The byte, or DS1216_UNDEFINED. */
int ds1216_socket_read(const ds1216_socket_t *socket, unsigned address);

#endif
