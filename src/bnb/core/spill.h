/* Files for what a sweep has no memory for. They lie in the temporary folder and have no names, so
 * they end with the process, however it ends. */
#ifndef KITBOUND_BNB_CORE_SPILL_H
#define KITBOUND_BNB_CORE_SPILL_H

#include "base/numbers.h"
#include "base/spinlock.h"

#include <stdio.h>
#include <sys/uio.h>

enum { DEFAULT_DISK_LIMIT = -1 };

/* The room on disk that all sweeps of a solve share. */
typedef struct disk_room {
    _Atomic int64_t bytes_left;
    _Atomic int64_t bytes_written;
    atomic_bool has_failed;
} disk_room;

/* The limit that was given. By default it is half of what is free in the temporary folder, or 0 if
 * that folder lies in memory. */
int64_t disk_limit(int64_t given, int processes);

/* All-zero bytes are an empty file. */
typedef struct {
    spinlock lock;
    FILE *file;
    int64_t end;
    int64_t length; /* the furthest end so far, which counts against the room */
} spill_file;

enum { NO_ROOM_ON_DISK = -1 };

/* Returns the offset of so many more bytes, or NO_ROOM_ON_DISK. `room` may be NULL, for none. */
int64_t spill_claim(spill_file *self, disk_room *room, size_t bytes);

/* Writes at the offset, and advances it. After a failed write, such as on a full disk, spill_claim
 * refuses all requests. */
bool spill_write(const spill_file *self, disk_room *room, int64_t *offset,
                 const struct iovec *parts, int count);
bool spill_read(const spill_file *self, int64_t offset, const struct iovec *parts, int count);

void spill_close(spill_file *self, disk_room *room);

#endif
