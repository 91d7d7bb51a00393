#include "bnb/core/spill.h"

#include "base/files.h"

#include <sys/resource.h>
#include <sys/vfs.h>

enum { TMPFS = 0x01021994 /* the type of a file system in memory */ };

int64_t disk_limit(int64_t given, int processes) {
    struct statfs disk;
    if (given == DEFAULT_DISK_LIMIT) {
        bool is_disk = statfs(temporary_folder(), &disk) == 0 && disk.f_type != TMPFS;
        given = is_disk ? (int64_t)disk.f_bavail * (int64_t)disk.f_bsize / 2 / processes : 0;
    }
    /* A write beyond ulimit -f would kill the process. */
    struct rlimit largest = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_FSIZE, &largest);
    return largest.rlim_cur < (rlim_t)given ? (int64_t)largest.rlim_cur : given;
}

static bool lengthen(spill_file *self, disk_room *room, int64_t bytes) {
    if (atomic_fetch_sub(&room->bytes_left, bytes) < bytes) {
        room->bytes_left += bytes;
        return false;
    }
    self->length += bytes;
    return true;
}

int64_t spill_claim(spill_file *self, disk_room *room, size_t bytes) {
    if (room == NULL || room->has_failed) {
        return NO_ROOM_ON_DISK;
    }
    int64_t offset = NO_ROOM_ON_DISK;
    spinlock_acquire(&self->lock);
    if (lengthen(self, room, max64(self->end + (int64_t)bytes - self->length, 0))) {
        if (self->file == NULL && (self->file = temporary_file()) == NULL) {
            room->has_failed = true;
        } else {
            offset = self->end;
            self->end += (int64_t)bytes;
        }
    }
    spinlock_release(&self->lock);
    return offset;
}

static ssize_t bytes_in(const struct iovec *parts, int count) {
    size_t bytes = 0;
    for (int i = 0; i < count; i++) {
        bytes += parts[i].iov_len;
    }
    return (ssize_t)bytes;
}

bool spill_write(const spill_file *self, disk_room *room, int64_t *offset,
                 const struct iovec *parts, int count) {
    ssize_t bytes = bytes_in(parts, count);
    if (pwritev(fileno(self->file), parts, count, *offset) != bytes) {
        room->has_failed = true;
        return false;
    }
    *offset += bytes;
    room->bytes_written += bytes;
    return true;
}

bool spill_read(const spill_file *self, int64_t offset, const struct iovec *parts, int count) {
    return preadv(fileno(self->file), parts, count, offset) == bytes_in(parts, count);
}

void spill_close(spill_file *self, disk_room *room) {
    if (self->file != NULL) {
        fclose(self->file);
    }
    if (self->length > 0) {
        room->bytes_left += self->length;
    }
    *self = (spill_file){0};
}
