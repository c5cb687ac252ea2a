#include "sim/cli/command.h"

int main(int argc, char **argv)
{
    return dp_main(argc, argv);
}
