#include "fingerprint.h"

#include <sys/types.h>

static ssize_t read_and_add(void *context, char *bytes, size_t size) {
    fingerprint *taken = context;
    size_t count = fread(bytes, 1, size, taken->source);
    for (size_t i = 0; i < count; i++) {
        taken->hash = (taken->hash + (unsigned char)bytes[i]) * UINT64_C(0x9e3779b97f4a7c15);
        taken->hash ^= taken->hash >> 32U;
    }
    taken->length += (int64_t)count;
    return ferror(taken->source) ? -1 : (ssize_t)count;
}

FILE *fingerprint_reader(fingerprint *taken, FILE *source) {
    *taken = (fingerprint){.source = source};
    return fopencookie(taken, "r", (cookie_io_functions_t){.read = read_and_add});
}

bool fingerprint_matches(fingerprint taken, const char *path) {
    fingerprint found = {.source = fopen(path, "rb")};
    if (found.source == NULL) {
        return false;
    }
    char block[BUFSIZ];
    while (read_and_add(&found, block, sizeof block) > 0) {
    }
    fclose(found.source);
    return found.length == taken.length && found.hash == taken.hash;
}
