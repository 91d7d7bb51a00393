/* Recognises the bytes of a stream again. */
#ifndef KITBOUND_CLI_FINGERPRINT_H
#define KITBOUND_CLI_FINGERPRINT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct {
    FILE *source;
    int64_t length;
    uint64_t hash;
} fingerprint;

/* A stream that reads `source` and takes its fingerprint, or NULL. Closing it leaves that open. */
FILE *fingerprint_reader(fingerprint *taken, FILE *source);

bool fingerprint_matches(fingerprint taken, const char *path);

#endif
