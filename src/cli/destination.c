#include "destination.h"

#include <errno.h>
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

/* Unlike realpath, this follows a link to a file that is yet to be made. */
static char *follow_links(const char *path) {
    char *current = strdup(path);
    for (int links = 0; current != NULL && links < MOST_LINKS; links++) {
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

static bool same_file(const struct stat *one, const struct stat *other) {
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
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
    place->is_in_place = place->stream != NULL || (place->exists && !S_ISREG(place->file.st_mode));
    place->target = place->is_in_place ? strdup(path) : follow_links(path);
    return place->target != NULL;
}

static bool find_folder(const destination *place, struct stat *folder) {
    char *path = beside(place->target, ".");
    bool found = path != NULL && stat(path, folder) == 0;
    free(path);
    return found;
}

bool destinations_collide(const destination *one, const destination *other) {
    if (one->exists || other->exists) {
        return other->exists && destination_is_file(one, &other->file);
    }
    struct stat folders[2];
    return strcmp(base_name(one->target), base_name(other->target)) == 0 &&
           find_folder(one, &folders[0]) && find_folder(other, &folders[1]) &&
           same_file(&folders[0], &folders[1]);
}

static bool replace(const destination *place, kb_file_writer *write, void *context) {
    errno = kb_replace_file(place->target, write, context);
    return errno == 0;
}

static bool close_stream(destination *place) {
    FILE *stream = place->stream;
    place->stream = NULL;
    return stream == NULL || stream == stdout || stream == stderr || fclose(stream) == 0;
}

bool destination_prepare(destination *place) {
    if (place->is_in_place) {
        place->stream = place->stream != NULL ? place->stream : fopen(place->target, "wb");
        return place->stream != NULL;
    }
    return (!place->exists || access(place->target, W_OK) == 0) && replace(place, NULL, NULL);
}

bool destination_write(destination *place, kb_file_writer *write, void *context) {
    return place->is_in_place ? write(place->stream, context) && close_stream(place)
                              : replace(place, write, context);
}

void destination_close(destination *place) {
    close_stream(place);
    free(place->target);
    place->target = NULL;
}
