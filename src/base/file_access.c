#include "base/file_access.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { MOST_ATTRIBUTE_BYTES = 1 << 16 /* in Linux, of a value and of the list of names */ };

#define ACCESS_LIST "system.posix_acl_access"

static bool has_none(void) {
    return errno == ENODATA || errno == ENOTSUP;
}

/* The folder may have given the new file a list that the model does not have. */
static bool copy_attributes(const char *model, int descriptor) {
    char *names = malloc(2 * (size_t)MOST_ATTRIBUTE_BYTES);
    if (names == NULL) {
        return false;
    }
    char *value = names + MOST_ATTRIBUTE_BYTES;
    bool copied = fremovexattr(descriptor, ACCESS_LIST) == 0 || has_none();
    ssize_t length = listxattr(model, names, MOST_ATTRIBUTE_BYTES);
    copied = copied && (length >= 0 || has_none());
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
