#include "api/method_choice.h"

#include <string.h>

const method *method_of(const kb_options *options) {
    return method_at((size_t)option_number(options, OPTION_METHOD));
}

size_t method_index(const char *name) {
    size_t index = 0;
    while (strcmp(method_at(index)->info.name, name) != 0) {
        index++;
    }
    return index;
}

bool method_is_exact(const method *listed) {
    return strcmp(listed->info.kind, "exact") == 0;
}
