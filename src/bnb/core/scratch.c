/* The spaces in which a thread of a sweep works on a group. */
#include "base/vector.h"
#include "bnb/core/layering.h"

#include <string.h>

bool sweep_reserve(sweeper *out, scratch_space *space, size_t bytes) {
    if (bytes > space->bytes) {
        char *larger = supply_take(&out->whole->store, &out->supply, 2 * bytes + CACHE_LINE);
        if (larger == NULL) {
            return false;
        }
        larger += -(uintptr_t)larger % CACHE_LINE;
        if (space->bytes > 0) {
            memcpy(larger, space->items, space->bytes);
        }
        *space = (scratch_space){larger, 2 * bytes};
    }
    return true;
}
