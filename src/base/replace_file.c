#include "base/replace_file.h"

#include "base/file_access.h"
#include "base/file_tools.h"
#include "base/monitor.h"
#include "base/random.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Another process with the same path may be writing the draft, or may just have renamed it. Some
 * file systems have no locks, and the file is still worth having. */
static bool claim(int descriptor, const char *draft) {
    struct stat opened;
    struct stat named;
    if ((flock(descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) ||
        fstat(descriptor, &opened) != 0 || stat(draft, &named) != 0 ||
        opened.st_ino != named.st_ino || opened.st_nlink > 1) {
        errno = EAGAIN;
        return false;
    }
    return ftruncate(descriptor, 0) == 0;
}

static int create_draft(const char *target, bool fixed, mode_t mode, char draft[PATH_MAX]) {
    const char *slash = strrchr(target, '/');
    random_stream names = {mix_bits((uint64_t)getpid()) + (uint64_t)(monotonic_seconds() * 1e9)};
    int descriptor = -1;
    do {
        int length = fixed ? snprintf(draft, PATH_MAX, "%s.part", target)
                           : snprintf(draft, PATH_MAX, "%.*s.kitbound-%08x",
                                      slash == NULL ? 0 : (int)(slash + 1 - target), target,
                                      (unsigned)random_bits(&names));
        /* A kill may have left the link that rename_obstacle makes to the file itself. */
        struct stat left;
        if (fixed && length < PATH_MAX && lstat(draft, &left) == 0 && left.st_nlink > 1) {
            unlink(draft);
        }
        errno = ENAMETOOLONG;
        int flags = O_RDWR | O_CREAT | O_CLOEXEC | (fixed ? O_NOFOLLOW : O_EXCL);
        descriptor = length < PATH_MAX ? open(draft, flags, mode) : -1;
    } while (descriptor < 0 && errno == EEXIST && !fixed);
    return descriptor;
}

typedef struct {
    const char *target;
    bool exists;
    bool may_rename;
    char name[PATH_MAX]; /* of the draft; empty if it has none */
    FILE *draft;
} replacement;

static int last_failure(void) {
    return errno != 0 ? errno : ENOMEM;
}

static bool open_draft(replacement *self, bool only_renames) {
    struct stat old;
    self->exists = stat(self->target, &old) == 0;
    self->draft = file_from(
        create_draft(self->target, only_renames, self->exists ? OWNER_ONLY : 0666, self->name),
        "w+b");
    if (self->draft == NULL) {
        bool is_folder_closed = errno == EACCES || errno == EPERM || errno == EROFS;
        self->name[0] = '\0';
        self->draft = is_folder_closed && self->exists && !only_renames ? temporary_file() : NULL;
        return self->draft != NULL;
    }
    if (!claim(fileno(self->draft), self->name)) {
        fclose(self->draft);
        return false;
    }
    bool is_alike =
        !self->exists || (copy_access(self->target, fileno(self->draft)) && old.st_nlink == 1);
    self->may_rename = is_alike || only_renames;
    return true;
}

/* Neither call can harm the file. Linux checks the right to remove it before it finds that it is no
 * folder, and refuses a link to a file that is mounted by itself. */
static int rename_obstacle(replacement *self) {
    unlink(self->name);
    int obstacle = 0;
    struct stat facts = {0};
    if (stat(self->target, &facts) != 0 || !S_ISREG(facts.st_mode)) {
        obstacle = S_ISDIR(facts.st_mode) ? EISDIR : 0;
    } else if (rmdir(self->target) != 0 && errno == EPERM) {
        obstacle = EPERM;
    } else if (link(self->target, self->name) == 0) {
        unlink(self->name);
    } else if (errno == EXDEV) {
        obstacle = EBUSY;
    }
    self->name[0] = '\0';
    return obstacle;
}

static int rename_draft(replacement *self) {
    if (fsync(fileno(self->draft)) != 0 || rename(self->name, self->target) != 0) {
        return errno;
    }
    self->name[0] = '\0';
    sync_folder_of(self->target);
    return 0;
}

/* Takes the room first, so that a full disk leaves the old content. */
static int copy_draft_over(FILE *draft, FILE *file) {
    struct stat old;
    struct stat fresh;
    if (fstat(fileno(file), &old) != 0 || fstat(fileno(draft), &fresh) != 0) {
        return errno;
    }
    int lack = fresh.st_size > old.st_size
                   ? posix_fallocate(fileno(file), old.st_size, fresh.st_size - old.st_size)
                   : 0;
    if (lack == ENOSPC || lack == EDQUOT || lack == EFBIG) {
        return ftruncate(fileno(file), old.st_size) == 0 ? lack : errno;
    }
    return file_copy(draft, 0, file) && fflush(file) == 0 && !ferror(file) &&
                   ftruncate(fileno(file), fresh.st_size) == 0 && fsync(fileno(file)) == 0
               ? 0
               : last_failure();
}

static int write_in_place(const replacement *self, bool only_tries) {
    FILE *file = file_from(open(self->target, O_WRONLY | O_CLOEXEC), "wb");
    if (file == NULL) {
        return last_failure();
    }
    int failure = only_tries ? 0 : copy_draft_over(self->draft, file);
    fclose(file);
    return failure;
}

static int put_in_place(replacement *self, bool only_renames, bool only_tries) {
    int failure = EPERM;
    if (self->may_rename) {
        failure = only_tries ? rename_obstacle(self) : rename_draft(self);
    }
    bool is_stuck = failure == EPERM || failure == EACCES || failure == EBUSY || failure == EXDEV;
    return is_stuck && self->exists && !only_renames ? write_in_place(self, only_tries) : failure;
}

static int replace(const char *path, bool only_renames, kb_file_writer *write, void *context) {
    char resolved[PATH_MAX];
    replacement self = {.target = realpath(path, resolved) != NULL ? resolved : path};
    if (!open_draft(&self, only_renames)) {
        return last_failure();
    }
    char buffer[FILE_BUFFER_BYTES];
    setvbuf(self.draft, buffer, _IOFBF, sizeof buffer);
    errno = 0;
    int failure = write == NULL || (write(self.draft, context) && fflush(self.draft) == 0)
                      ? put_in_place(&self, only_renames, write == NULL)
                      : last_failure();
    if (self.name[0] != '\0') {
        unlink(self.name);
    }
    fclose(self.draft);
    return failure;
}

int replace_by_renaming(const char *path, kb_file_writer *write, void *context) {
    return replace(path, true, write, context);
}

int kb_replace_file(const char *path, kb_file_writer *write, void *context) {
    return replace(path, false, write, context);
}
