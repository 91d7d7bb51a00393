#include "bnb/replace_file.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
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

static FILE *open_draft(const char *draft) {
    int descriptor = open(draft, O_WRONLY | O_CREAT | O_CLOEXEC | O_NOFOLLOW, DEFFILEMODE);
    FILE *file = descriptor >= 0 && claim(descriptor, draft) ? fdopen(descriptor, "wb") : NULL;
    if (file == NULL && descriptor >= 0) {
        close(descriptor);
    }
    return file;
}

static int last_failure(void) {
    return errno != 0 ? errno : ENOMEM;
}

int replace_file(const char *path, bool (*write)(FILE *file, void *context), void *context) {
    char resolved[PATH_MAX];
    const char *target = realpath(path, resolved) != NULL ? resolved : path;
    char draft[PATH_MAX];
    if (snprintf(draft, sizeof draft, "%s.part", target) >= (int)sizeof draft) {
        return ENAMETOOLONG;
    }
    FILE *file = open_draft(draft);
    if (file == NULL) {
        return last_failure();
    }
    int failure = 0;
    errno = 0;
    if (!write(file, context) || fflush(file) != 0 || fsync(fileno(file)) != 0 ||
        rename(draft, target) != 0) {
        failure = last_failure();
        unlink(draft);
    }
    fclose(file);
    return failure;
}
