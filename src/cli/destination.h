/* A path to write to. A regular file is replaced whole or not at all; a pipe, a device or an
 * open descriptor is written in place. Functions that return bool set errno when they fail. */
#ifndef KITBOUND_CLI_DESTINATION_H
#define KITBOUND_CLI_DESTINATION_H

#include <kitbound/files.h>
#include <sys/stat.h>

/* All-zero bytes are a destination that needs no closing. */
typedef struct {
    bool exists;
    struct stat file; /* if it exists */
    bool is_in_place;
    int descriptor; /* that the path stands for, as /dev/fd/3 does, or -1 */
    char *target;   /* the path to write, with links followed unless it is written in place */
    FILE *stream;   /* if it is */
} destination;

/* Finds what the path names, and touches nothing. "-" is standard output. */
bool destination_find(destination *place, const char *path);

bool destination_is_file(const destination *place, const struct stat *file);
bool destination_is_replaced(const destination *place);
bool destinations_collide(const destination *one, const destination *other);

/* Fails if writing would, as far as can be told. Like a shell, it waits for a pipe's reader. */
bool destination_prepare(destination *place);

/* Closes the stream of one that is written in place. */
bool destination_finish(destination *place);
void destination_close(destination *place);

#endif
