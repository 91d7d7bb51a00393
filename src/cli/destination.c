#include "destination.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? path : slash + 1;
}

/* The path of `name`, taken from the folder that holds `path`. The caller frees it. */
static char *beside(const char *path, const char *name) {
    int folder_length = name[0] == '/' ? 0 : (int)(base_name(path) - path);
    char *joined = NULL;
    return asprintf(&joined, "%.*s%s", folder_length, path, name) < 0 ? NULL : joined;
}

static bool same_file(const struct stat *one, const struct stat *other) {
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static bool find_folder(const char *path, struct stat *folder) {
    char *name = beside(path, ".");
    bool found = name != NULL && stat(name, folder) == 0;
    free(name);
    return found;
}

static int descriptor_named(const char *path) {
    struct stat folder;
    struct stat descriptors;
    return find_folder(path, &folder) && stat("/proc/self/fd", &descriptors) == 0 &&
                   same_file(&folder, &descriptors)
               ? (int)strtol(base_name(path), NULL, 10)
               : -1;
}

/* Unlike realpath, this follows a link to a file that is yet to be made, and stops at a descriptor.
 */
static char *follow_links(const char *path) {
    char *current = strdup(path);
    for (int links = 0; current != NULL && links < MOST_LINKS && descriptor_named(current) < 0;
         links++) {
        char link[PATH_MAX] = "";
        if (readlink(current, link, sizeof link - 1) < 0) {
            break;
        }
        char *next = beside(current, link);
        free(current);
        current = next;
    }
    return current;
}

bool destination_is_file(const destination *place, const struct stat *file) {
    return place->exists && same_file(&place->file, file);
}

static bool is_behind(const destination *place, FILE *stream) {
    struct stat file;
    return fstat(fileno(stream), &file) == 0 && destination_is_file(place, &file);
}

bool destination_find(destination *place, const char *path) {
    bool is_dash = strcmp(path, "-") == 0;
    place->exists = (is_dash ? fstat(STDOUT_FILENO, &place->file) : stat(path, &place->file)) == 0;
    if (!place->exists && (errno != ENOENT || base_name(path)[0] == '\0')) {
        return false;
    }
    /* Replacing the file behind a standard stream would lose what else is written to it. */
    if (is_behind(place, stdout)) {
        place->stream = stdout;
    } else if (is_behind(place, stderr)) {
        place->stream = stderr;
    }
    bool is_special = place->exists && !S_ISREG(place->file.st_mode);
    place->target = place->stream != NULL || is_special ? strdup(path) : follow_links(path);
    if (place->target == NULL) {
        return false;
    }
    place->descriptor = place->exists && !is_special ? descriptor_named(place->target) : -1;
    place->is_in_place = place->stream != NULL || place->descriptor >= 0 || is_special;
    return true;
}

bool destination_is_replaced(const destination *place) {
    return place->exists && !place->is_in_place;
}

bool destinations_collide(const destination *one, const destination *other) {
    if (one->exists || other->exists) {
        return other->exists && destination_is_file(one, &other->file);
    }
    struct stat folders[2];
    return strcmp(base_name(one->target), base_name(other->target)) == 0 &&
           find_folder(one->target, &folders[0]) && find_folder(other->target, &folders[1]) &&
           same_file(&folders[0], &folders[1]);
}

bool destination_finish(destination *place) {
    FILE *stream = place->stream;
    place->stream = NULL;
    return stream == NULL || stream == stdout || stream == stderr || fclose(stream) == 0;
}

/* Opening a descriptor's file again would erase what it holds, even if it is open for appending. */
static FILE *open_in_place(const destination *place) {
    if (place->descriptor < 0) {
        return fopen(place->target, "wb");
    }
    if ((fcntl(place->descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY) {
        errno = EBADF;
        return NULL;
    }
    int copy = dup(place->descriptor);
    FILE *stream = copy >= 0 ? fdopen(copy, "wb") : NULL;
    if (stream == NULL && copy >= 0) {
        close(copy);
    }
    return stream;
}

bool destination_prepare(destination *place) {
    if (place->is_in_place) {
        place->stream = place->stream != NULL ? place->stream : open_in_place(place);
        return place->stream != NULL;
    }
    if (place->exists && access(place->target, W_OK) != 0) {
        return false;
    }
    errno = kb_replace_file(place->target, NULL, NULL);
    return errno == 0;
}

void destination_close(destination *place) {
    destination_finish(place);
    free(place->target);
    place->target = NULL;
}
