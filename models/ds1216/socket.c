#include "models/ds1216/socket.h"

static void forget(ds1216_socket_t *socket)
{
    for (unsigned address = 0; address < socket->size; address++)
        socket->ram[address] = DS1216_UNDEFINED;
}

void ds1216_socket_start(ds1216_socket_t *socket, unsigned size)
{
    socket->size = size;
    socket->supply_millivolts = 0;
    socket->battery_connected = false;
    forget(socket);
}

int ds1216_socket_ram_millivolts(const ds1216_socket_t *socket)
{
    int source = socket->supply_millivolts;
    if (socket->battery_connected && source < DS1216_BATTERY_MILLIVOLTS)
        source = DS1216_BATTERY_MILLIVOLTS;
    return source > DS1216_SWITCH_DROP_MILLIVOLTS ? source - DS1216_SWITCH_DROP_MILLIVOLTS : 0;
}

bool ds1216_socket_supply(ds1216_socket_t *socket, int millivolts)
{
    bool in_tolerance = millivolts > DS1216_TRIP_MILLIVOLTS;
    socket->supply_millivolts = millivolts;
    socket->battery_connected |= in_tolerance;
    if (ds1216_socket_ram_millivolts(socket) < DS1216_RETENTION_MILLIVOLTS)
        forget(socket);
    return in_tolerance;
}

void ds1216_socket_write(ds1216_socket_t *socket, unsigned address, uint8_t byte)
{
    if (ds1216_socket_ram_millivolts(socket) >= DS1216_RETENTION_MILLIVOLTS)
        socket->ram[address % socket->size] = byte;
}

int ds1216_socket_read(const ds1216_socket_t *socket, unsigned address)
{
    return socket->ram[address % socket->size];
}
