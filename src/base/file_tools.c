#include "base/file_tools.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <unistd.h>

FILE *file_from(int descriptor, const char *mode) {
    if (descriptor >= 0 && descriptor <= STDERR_FILENO) {
        int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
        close(descriptor);
        descriptor = moved;
    }
    FILE *file = descriptor >= 0 ? fdopen(descriptor, mode) : NULL;
    if (file == NULL && descriptor >= 0) {
        close(descriptor);
    }
    return file;
}

FILE *temporary_file(void) {
    const char *folder = secure_getenv("TMPDIR");
    char path[PATH_MAX];
    if (snprintf(path, sizeof path, "%s/kitbound-XXXXXX",
                 folder != NULL && folder[0] != '\0' ? folder : P_tmpdir) >= (int)sizeof path) {
        errno = ENAMETOOLONG;
        return NULL;
    }
    int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor >= 0) {
        unlink(path);
    }
    return file_from(descriptor, "w+b");
}

bool file_copy(FILE *source, off_t start, FILE *target) {
    char block[FILE_BUFFER_BYTES];
    ssize_t length = 0;
    for (off_t at = start;
         !ferror(target) && (length = pread(fileno(source), block, sizeof block, at)) > 0;
         at += length) {
        fwrite(block, 1, (size_t)length, target);
    }
    return length >= 0;
}

void sync_folder_of(const char *path) {
    char copy[PATH_MAX];
    (void)snprintf(copy, sizeof copy, "%s", path);
    int folder = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        (void)fsync(folder);
        close(folder);
    }
}
