#include "base/files.h"

#include "base/digest.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <time.h>
#include <unistd.h>

enum { MOST_ATTRIBUTE_BYTES = 1 << 16 /* Linux's limit on a value, and on the list of names */ };

enum { UNIQUE_DIGITS = 8 /* at the end of a draft's name */ };

#define ACCESS_LIST "system.posix_acl_access"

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

const char *temporary_folder(void) {
    const char *folder = secure_getenv("TMPDIR");
    return folder != NULL && folder[0] != '\0' ? folder : P_tmpdir;
}

FILE *temporary_file(void) {
    char path[PATH_MAX];
    if (snprintf(path, PATH_MAX, "%s/kitbound-XXXXXX", temporary_folder()) >= PATH_MAX) {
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

bool file_holds(const char *path, off_t start, const char *bytes, size_t length) {
    FILE *file = fopen(path, "rbe");
    if (file == NULL) {
        return false;
    }
    bool holds = fseeko(file, start, SEEK_SET) == 0;
    for (size_t at = 0; holds && at < length; at++) {
        holds = getc(file) == (unsigned char)bytes[at];
    }
    fclose(file);
    return holds;
}

static bool lacks_attribute(void) {
    return errno == ENODATA || errno == ENOTSUP;
}

/* The folder may have given the new file a list that the model does not have. */
static bool copy_attributes(const char *model, int descriptor) {
    char *names = malloc(2 * (size_t)MOST_ATTRIBUTE_BYTES);
    if (names == NULL) {
        return false;
    }
    char *value = names + MOST_ATTRIBUTE_BYTES;
    bool copied = fremovexattr(descriptor, ACCESS_LIST) == 0 || lacks_attribute();
    ssize_t length = listxattr(model, names, MOST_ATTRIBUTE_BYTES);
    copied = copied && (length >= 0 || lacks_attribute());
    for (ssize_t at = 0; copied && at < length; at += (ssize_t)strlen(names + at) + 1) {
        ssize_t size = getxattr(model, names + at, value, MOST_ATTRIBUTE_BYTES);
        copied = size >= 0 && fsetxattr(descriptor, names + at, value, (size_t)size, 0) == 0;
    }
    free(names);
    return copied;
}

bool copy_access(const char *model, int descriptor) {
    struct stat wanted;
    struct stat own;
    if (stat(model, &wanted) != 0 || fstat(descriptor, &own) != 0) {
        return false;
    }
    bool is_shared_alike =
        (own.st_gid == wanted.st_gid || fchown(descriptor, own.st_uid, wanted.st_gid) == 0) &&
        copy_attributes(model, descriptor);
    /* Some file systems have no permissions, and are none the worse for it. */
    (void)fchmod(descriptor, is_shared_alike ? wanted.st_mode & 0777 : OWNER_ONLY);
    return is_shared_alike &&
           (own.st_uid == wanted.st_uid || fchown(descriptor, wanted.st_uid, wanted.st_gid) == 0);
}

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

typedef struct {
    const char *target;
    bool only_renames;
    bool only_tries;
    bool exists;
    bool may_rename;
    char name[PATH_MAX]; /* the draft's path, or empty if it has none */
    FILE *draft;
} replacement;

/* Each draft's writer holds a lock on it, except in the moment after creating it. */
static bool is_abandoned(int draft) {
    struct stat facts;
    return fstat(draft, &facts) == 0 && S_ISREG(facts.st_mode) && facts.st_uid == geteuid() &&
           (facts.st_size > 0 || facts.st_mtime + 1 < time(NULL)) &&
           flock(draft, LOCK_EX | LOCK_NB) == 0;
}

/* Removes the drafts that killed processes have left, whose names begin like this one's. */
static void remove_abandoned_drafts(const char *draft, int folder_length) {
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%.*s.", folder_length, draft);
    const char *name = draft + folder_length;
    DIR *folder = opendir(path);
    if (folder == NULL) {
        return;
    }
    for (const struct dirent *entry = NULL; (entry = readdir(folder)) != NULL;) {
        int left =
            strlen(entry->d_name) == strlen(name) &&
                    strncmp(entry->d_name, name, strlen(name) - UNIQUE_DIGITS) == 0
                ? openat(dirfd(folder), entry->d_name, O_RDWR | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK)
                : -1;
        if (left >= 0 && is_abandoned(left)) {
            unlinkat(dirfd(folder), entry->d_name, 0);
        }
        if (left >= 0) {
            close(left);
        }
    }
    closedir(folder);
}

static unsigned digest_of_name(const char *name) {
    uint64_t digest = DIGEST_START;
    for (; *name != '\0'; name++) {
        digest = digest_number(digest, *name);
    }
    return (unsigned)digest;
}

/* Not mkostemp, whose file would not get the permissions that the umask and the folder give. */
static int create_draft(replacement *self) {
    const char *slash = strrchr(self->target, '/');
    int folder_length = slash == NULL ? 0 : (int)(slash + 1 - self->target);
    unsigned unique = 0;
    if (!self->only_renames && getentropy(&unique, sizeof unique) != 0) {
        return -1;
    }
    int length =
        self->only_renames
            ? snprintf(self->name, PATH_MAX, "%s.part", self->target)
            : snprintf(self->name, PATH_MAX, "%.*s.kitbound-%08x-%0*x", folder_length, self->target,
                       digest_of_name(self->target + folder_length), UNIQUE_DIGITS, unique);
    if (length >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return -1;
    }
    if (!self->only_renames) {
        remove_abandoned_drafts(self->name, folder_length);
    }
    /* A kill may have left the link that rename_obstacle makes to the file itself. */
    struct stat left;
    if (self->only_renames && lstat(self->name, &left) == 0 && left.st_nlink > 1) {
        unlink(self->name);
    }
    int flags = O_RDWR | O_CREAT | O_CLOEXEC | (self->only_renames ? O_NOFOLLOW : O_EXCL);
    return open(self->name, flags, self->exists ? OWNER_ONLY : 0666);
}

static int last_failure(void) {
    return errno != 0 ? errno : ENOMEM;
}

static bool open_draft(replacement *self) {
    struct stat old;
    self->exists = stat(self->target, &old) == 0;
    self->draft = file_from(create_draft(self), "w+b");
    if (self->draft == NULL) {
        bool is_folder_closed = errno == EACCES || errno == EPERM || errno == EROFS;
        self->name[0] = '\0';
        self->draft =
            is_folder_closed && self->exists && !self->only_renames ? temporary_file() : NULL;
        return self->draft != NULL;
    }
    if (!claim(fileno(self->draft), self->name)) {
        fclose(self->draft);
        return false;
    }
    bool is_alike =
        !self->exists || (copy_access(self->target, fileno(self->draft)) && old.st_nlink == 1);
    self->may_rename = is_alike || self->only_renames;
    return true;
}

/* The errno that a rename would fail with, or 0. Neither rmdir nor link can harm the file: Linux
 * checks the right to remove it before it finds that it is no folder, and refuses a link to a file
 * that is mounted by itself. */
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
    /* The new name lasts through a power cut once its folder is synced, where that is possible. */
    int folder = open(dirname(self->name), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        (void)fsync(folder);
        close(folder);
    }
    self->name[0] = '\0';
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

static int put_in_place(replacement *self) {
    int failure = EPERM;
    if (self->may_rename) {
        failure = self->only_tries ? rename_obstacle(self) : rename_draft(self);
    }
    bool is_stuck = failure == EPERM || failure == EACCES || failure == EBUSY || failure == EXDEV;
    if (!is_stuck || !self->exists || self->only_renames) {
        return failure;
    }
    FILE *file = file_from(open(self->target, O_WRONLY | O_CLOEXEC), "wb");
    if (file == NULL) {
        return last_failure();
    }
    failure = self->only_tries ? 0 : copy_draft_over(self->draft, file);
    fclose(file);
    return failure;
}

static int replace(const char *path, bool only_renames, kb_file_writer *write, void *context) {
    char resolved[PATH_MAX];
    replacement self = {.target = realpath(path, resolved) != NULL ? resolved : path,
                        .only_renames = only_renames,
                        .only_tries = write == NULL};
    if (!open_draft(&self)) {
        return last_failure();
    }
    char buffer[FILE_BUFFER_BYTES];
    setvbuf(self.draft, buffer, _IOFBF, sizeof buffer);
    errno = 0;
    int failure = write == NULL || (write(self.draft, context) && fflush(self.draft) == 0)
                      ? put_in_place(&self)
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
