/* The 64-bit FNV-1a hash of Fowler, Noll and Vo, over numbers as 8 bytes with the lowest first. */
#ifndef KITBOUND_BASE_DIGEST_H
#define KITBOUND_BASE_DIGEST_H

#include <stdint.h>

#define DIGEST_START UINT64_C(0xcbf29ce484222325)

static inline uint64_t digest_number(uint64_t digest, int64_t number) {
    for (unsigned shift = 0; shift < 64; shift += 8) {
        digest = (digest ^ (uint8_t)((uint64_t)number >> shift)) * UINT64_C(0x100000001b3);
    }
    return digest;
}

static inline uint64_t digest_text(uint64_t digest, const char *text) {
    for (; *text != '\0'; text++) {
        digest = digest_number(digest, *text);
    }
    return digest;
}

#endif
