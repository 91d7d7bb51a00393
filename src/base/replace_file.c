#include "base/replace_file.h"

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
        opened.st_ino != named.st_ino) {
        errno = EBUSY;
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
        errno = ENAMETOOLONG;
        int flags = O_WRONLY | O_CREAT | O_CLOEXEC | (fixed ? O_NOFOLLOW : O_EXCL);
        descriptor = length < PATH_MAX ? open(draft, flags, mode) : -1;
    } while (descriptor < 0 && errno == EEXIST && !fixed);
    return descriptor;
}

static FILE *open_draft(const char *target, bool fixed, char draft[PATH_MAX]) {
    struct stat old;
    bool exists = stat(target, &old) == 0;
    mode_t mode = exists ? old.st_mode & 0777 : 0666;
    int descriptor = create_draft(target, fixed, mode, draft);
    FILE *file = descriptor >= 0 && claim(descriptor, draft) ? fdopen(descriptor, "wb") : NULL;
    if (file == NULL && descriptor >= 0) {
        close(descriptor);
    } else if (file != NULL && exists) {
        /* Some file systems have no permissions either. */
        (void)fchmod(descriptor, mode);
    }
    return file;
}

int replace_file(const char *path, bool fixed_draft, kb_file_writer *write, void *context) {
    char resolved[PATH_MAX];
    char draft[PATH_MAX];
    const char *target = realpath(path, resolved) != NULL ? resolved : path;
    FILE *file = open_draft(target, fixed_draft, draft);
    if (file == NULL) {
        return errno != 0 ? errno : ENOMEM;
    }
    errno = 0;
    int failure = 0;
    if (write == NULL) {
        unlink(draft);
    } else if (!write(file, context) || fflush(file) != 0 || fsync(fileno(file)) != 0 ||
               rename(draft, target) != 0) {
        failure = errno != 0 ? errno : ENOMEM;
        unlink(draft);
    }
    fclose(file);
    return failure;
}

int kb_replace_file(const char *path, kb_file_writer *write, void *context) {
    return replace_file(path, false, write, context);
}
