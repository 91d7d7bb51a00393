#include "kitbound/basics.h"

const char *kb_version(void) {
    return KITBOUND_VERSION;
}
