/* A file in memory, for the options that take a path. */
#ifndef KITBOUND_TESTS_FUZZ_MEMORY_FILE_H
#define KITBOUND_TESTS_FUZZ_MEMORY_FILE_H

#include "fuzz/reading.h"

#include <sys/mman.h>
#include <unistd.h>

typedef struct {
    int descriptor; /* the caller closes it */
    char path[32];
} memory_file;

static inline memory_file memory_file_of(const uint8_t *data, size_t size) {
    memory_file file = {.descriptor = memfd_create("fuzz", 0)};
    require(file.descriptor >= 0 && write(file.descriptor, data, size) == (ssize_t)size);
    snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
    return file;
}

/* Options may contradict a sheet, so either can be at fault. */
static inline void read_with_any_options(const void *sheet, size_t size,
                                         const kb_options *options) {
    FILE *stream = fmemopen((void *)sheet, size, "r");
    kb_instance *instance = NULL;
    kb_error error = {0};
    require(stream != NULL);
    if (kb_instance_read_csv(stream, "fuzz", options, &instance, &error) == KB_OK) {
        solve(instance);
    } else {
        require(instance == NULL && error.message[0] != '\0' &&
                (error.code == KB_ERROR_INPUT || error.code == KB_ERROR_OPTION));
    }
    kb_instance_free(instance);
    fclose(stream);
}

#endif
