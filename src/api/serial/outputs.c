#include "kitbound/outputs.h"

#include "base/error.h"
#include "base/files.h"
#include "kitbound/certificate.h"
#include "model/instance.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { OUTPUT_KINDS = 4, MOST_LINKS = 40 };

static const char *const names[OUTPUT_KINDS] = {"schedule", "gantt", "report", "certificate"};
static const kb_format formats[OUTPUT_KINDS] = {KB_FORMAT_CSV, KB_FORMAT_SVG, KB_FORMAT_HTML,
                                                KB_FORMAT_CERTIFICATE};
static const char IS_INPUT[] = "this is the input file; choose another name";

/* What a path stands for. All-zero bytes are no file. */
typedef struct {
    bool exists;
    struct stat facts;     /* of the file, or of its folder if the file is yet to be made */
    int descriptor;        /* as /dev/fd/3 names one, or -1 */
    char target[PATH_MAX]; /* the path, with links followed unless it is a pipe or a device */
} location;

typedef struct {
    const char *name;    /* NULL unless the output is asked for */
    char path[PATH_MAX]; /* as it was given */
    kb_format format;
    location place;
    FILE *stream;       /* NULL for a file that is replaced, and not written in place */
    bool matches_input; /* in the bytes that have come through the pipe so far */
} output;

struct kb_outputs {
    location input;
    location checkpoint;
    int stdout_use;
    output files[OUTPUT_KINDS];
    FILE *pipe;
    off_t bytes_piped;
};

static bool same_file(const struct stat *one, const struct stat *other) {
    return one->st_dev == other->st_dev && one->st_ino == other->st_ino;
}

static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash == NULL ? 0 : (int)(slash + 1 - path);
}

static const char *base_name(const char *path) {
    return path + folder_length(path);
}

/* Unlike realpath, this follows a link to a file that is yet to be made, and stops at a descriptor.
 */
static bool follow_links(location *place) {
    for (int links = 0; links < MOST_LINKS; links++) {
        char text[PATH_MAX + 1];
        int start = folder_length(place->target);
        snprintf(text, sizeof text, "%.*s.", start, place->target);
        struct stat folder;
        struct stat descriptors;
        if (stat(text, &folder) != 0) {
            return false;
        }
        place->facts = place->exists ? place->facts : folder;
        if (stat("/proc/self/fd", &descriptors) == 0 && same_file(&folder, &descriptors)) {
            place->descriptor = place->exists ? (int)strtol(place->target + start, NULL, 10) : -1;
            return true;
        }
        ssize_t length = readlink(place->target, text, PATH_MAX);
        if (length < 0) {
            return true;
        }
        start = text[0] == '/' ? 0 : start;
        if (start + length >= PATH_MAX) {
            break;
        }
        snprintf(place->target + start, (size_t)length + 1, "%.*s", (int)length, text);
    }
    errno = ENAMETOOLONG;
    return false;
}

/* Touches nothing. `dash` is the descriptor that "-" stands for. */
static bool locate(location *place, const char *path, int dash) {
    *place = (location){.descriptor = -1};
    bool is_dash = strcmp(path, "-") == 0;
    place->exists = (is_dash ? fstat(dash, &place->facts) : stat(path, &place->facts)) == 0;
    if (!place->exists && (errno != ENOENT || base_name(path)[0] == '\0')) {
        return false;
    }
    snprintf(place->target, sizeof place->target, "%s", path);
    return is_dash || (place->exists && !S_ISREG(place->facts.st_mode)) || follow_links(place);
}

static bool collide(const location *one, const location *other) {
    return one->exists == other->exists && same_file(&one->facts, &other->facts) &&
           (one->exists || strcmp(base_name(one->target), base_name(other->target)) == 0);
}

static bool is_behind(const location *place, FILE *stream) {
    struct stat file;
    return place->exists && fstat(fileno(stream), &file) == 0 && same_file(&place->facts, &file);
}

kb_outputs *kb_outputs_new(const char *input, const char *checkpoint, int stdout_use) {
    kb_outputs *outputs = calloc(1, sizeof *outputs);
    if (outputs == NULL) {
        return NULL;
    }
    outputs->stdout_use = stdout_use;
    /* Whoever opens these two reports a bad path. */
    if (input != NULL) {
        locate(&outputs->input, input, STDIN_FILENO);
    }
    if (checkpoint != NULL) {
        locate(&outputs->checkpoint, checkpoint, STDOUT_FILENO);
    }
    return outputs;
}

static bool close_output(output *file) {
    FILE *stream = file->stream;
    if (stream == NULL || stream == stdout || stream == stderr) {
        return true;
    }
    file->stream = NULL;
    return fclose(stream) == 0;
}

void kb_outputs_free(kb_outputs *outputs) {
    for (int kind = 0; outputs != NULL && kind < OUTPUT_KINDS; kind++) {
        close_output(&outputs->files[kind]);
    }
    free(outputs);
}

static kb_code refuse(const output *file, kb_code code, const char *reason, kb_error *error) {
    return FAIL(error, code, "--%s %.800s: %s", file->name, file->path, reason);
}

static kb_code check_for_collisions(const kb_outputs *outputs, const output *file,
                                    kb_error *error) {
    const location *place = &file->place;
    bool is_stdout = is_behind(place, stdout);
    /* A terminal or /dev/null holds nothing that could be lost. */
    if (S_ISCHR(place->facts.st_mode) &&
        !(is_stdout && (outputs->stdout_use & KB_STDOUT_IS_RELAYED) != 0)) {
        return KB_OK;
    }
    if (place->exists && collide(place, &outputs->input)) {
        return refuse(file, KB_ERROR_OPTION, IS_INPUT, error);
    }
    if (is_stdout && (outputs->stdout_use & KB_STDOUT_HAS_JSON) != 0) {
        return refuse(file, KB_ERROR_OPTION, "--json already writes to standard output", error);
    }
    if (collide(place, &outputs->checkpoint)) {
        return refuse(file, KB_ERROR_OPTION, "this is the checkpoint; choose another name", error);
    }
    for (int kind = 0; kind < OUTPUT_KINDS; kind++) {
        if (collide(place, &outputs->files[kind].place)) {
            return FAIL(error, KB_ERROR_OPTION, "--%s and --%s name the same file", names[kind],
                        file->name);
        }
    }
    return KB_OK;
}

/* Opens a file that is written in place, or tries whether the file can be replaced. Replacing or
 * reopening the file behind a descriptor would lose what else is written to it. */
static bool open_output(output *file) {
    const location *place = &file->place;
    if (is_behind(place, stdout) || is_behind(place, stderr)) {
        file->stream = is_behind(place, stdout) ? stdout : stderr;
    } else if (place->descriptor >= 0) {
        bool is_read_only = (fcntl(place->descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY;
        /* Copying -1 fails with EBADF, as a write to the descriptor would. */
        file->stream =
            file_from(fcntl(is_read_only ? -1 : place->descriptor, F_DUPFD_CLOEXEC, 0), "wb");
    } else if (place->exists && !S_ISREG(place->facts.st_mode)) {
        file->stream = fopen(place->target, "wbe");
    } else if (!place->exists || access(place->target, W_OK) == 0) {
        file->matches_input = place->exists;
        errno = kb_replace_file(place->target, NULL, NULL);
        return errno == 0;
    }
    return file->stream != NULL;
}

/* Fails with what errno says, and leaves errno as it is. */
static kb_code refuse_for_errno(const output *file, kb_error *error) {
    int reason = errno;
    bool is_systems_fault =
        reason == ENOSPC || reason == EDQUOT || reason == ENOMEM || reason == EIO;
    kb_code code = is_systems_fault ? KB_ERROR_OUTPUT : KB_ERROR_OPTION;
    __extension__ error_set(error, code, "--%s %.800s: %m", file->name, file->path);
    errno = reason;
    return code;
}

static kb_code prepare(const kb_outputs *outputs, output *file, const char *path, kb_error *error) {
    kb_error fault;
    kb_code code = kb_format_check(file->format, &fault);
    if (code != KB_OK) {
        refuse(file, code, fault.message, error);
    } else if (locate(&file->place, path, STDOUT_FILENO)) {
        code = check_for_collisions(outputs, file, error);
    } else {
        return refuse_for_errno(file, error);
    }
    errno = 0;
    return code != KB_OK || open_output(file) ? code : refuse_for_errno(file, error);
}

kb_code kb_outputs_add(kb_outputs *outputs, const char *name, const char *path, kb_error *error) {
    for (int kind = 0; kind < OUTPUT_KINDS; kind++) {
        if (strcmp(name, names[kind]) == 0 && outputs->files[kind].name == NULL) {
            output file = {.name = names[kind], .format = formats[kind]};
            snprintf(file.path, sizeof file.path, "%s", path);
            const char *ending = strrchr(path, '.');
            if (file.format == KB_FORMAT_CSV && ending != NULL &&
                strcasecmp(ending, ".xlsx") == 0) {
                file.format = KB_FORMAT_XLSX;
            }
            kb_code code = prepare(outputs, &file, path, error);
            outputs->files[kind] = code == KB_OK ? file : (output){0};
            return code;
        }
    }
    errno = 0;
    return FAIL(error, KB_ERROR_OPTION, "the output \"%s\" is unknown, or given twice", name);
}

bool kb_outputs_use_stdout(const kb_outputs *outputs) {
    bool is_used = false;
    for (int kind = 0; kind < OUTPUT_KINDS; kind++) {
        is_used = is_used || outputs->files[kind].stream == stdout;
    }
    return is_used;
}

static ssize_t read_and_compare(void *context, char *bytes, size_t size) {
    kb_outputs *outputs = context;
    size_t count = fread(bytes, 1, size, outputs->pipe);
    if (ferror(outputs->pipe)) {
        return -1;
    }
    for (output *file = outputs->files; file < outputs->files + OUTPUT_KINDS; file++) {
        file->matches_input = file->matches_input &&
                              file_holds(file->place.target, outputs->bytes_piped, bytes, count);
    }
    outputs->bytes_piped += (off_t)count;
    return (ssize_t)count;
}

FILE *kb_outputs_watch_input(kb_outputs *outputs, FILE *input) {
    outputs->pipe = input;
    return fopencookie(outputs, "r", (cookie_io_functions_t){.read = read_and_compare});
}

static bool is_side_file(const kb_instance *instance, const location *place) {
    bool is_found = false;
    for (size_t i = 0; place->exists && i < instance->side_files.count; i++) {
        struct stat facts;
        is_found |= stat(text_at(&instance->side_files, i), &facts) == 0 &&
                    same_file(&facts, &place->facts);
    }
    return is_found;
}

kb_code kb_outputs_check_input(const kb_outputs *outputs, const kb_instance *instance,
                               kb_error *error) {
    for (const output *file = outputs->files; file < outputs->files + OUTPUT_KINDS; file++) {
        if (outputs->bytes_piped > 0 && file->matches_input &&
            file->place.facts.st_size == outputs->bytes_piped) {
            return refuse(file, KB_ERROR_OPTION, IS_INPUT, error);
        }
        if (is_side_file(instance, &file->place)) {
            return refuse(file, KB_ERROR_OPTION,
                          "this is the shop file or a lookup; choose another name", error);
        }
    }
    return KB_OK;
}

static bool save(output *file, const kb_instance *instance, const kb_result *result,
                 kb_saving_callback *callback, void *context) {
    kb_error said;
    if (file->format == KB_FORMAT_CERTIFICATE && !kb_result_progress(result)->has_schedule) {
        error_set(&said, KB_OK, "%.800s is not written, since there is no schedule to certify",
                  file->path);
        callback(KB_SAVING_SKIPPED, said.message, context);
        close_output(file);
        return true;
    }
    kb_error fault;
    kb_renewal renewal = KB_RENEWAL_REPLACED;
    kb_code code =
        file->stream != NULL
            ? kb_result_write(result, file->format, file->stream, &fault)
            : kb_result_save(instance, result, file->format, file->place.target, &renewal, &fault);
    if (!close_output(file) && code == KB_OK) {
        code = KB_ERROR_OUTPUT;
        __extension__ error_set(&fault, code, "%m");
    }
    if (code != KB_OK) {
        refuse(file, code, fault.message, &said);
        callback(KB_SAVING_FAILED, said.message, context);
    } else if (renewal == KB_RENEWAL_MERGED) {
        error_set(&said, KB_OK, "%.800s keeps the better schedule or bound that it had already",
                  file->path);
        callback(KB_SAVING_MERGED, said.message, context);
    }
    return code == KB_OK;
}

bool kb_outputs_save(kb_outputs *outputs, const kb_instance *instance, const kb_result *result,
                     kb_saving_callback *callback, void *context) {
    bool are_saved = true;
    for (output *file = outputs->files; file < outputs->files + OUTPUT_KINDS; file++) {
        if (file->name != NULL && !save(file, instance, result, callback, context)) {
            are_saved = false;
        }
    }
    return are_saved;
}
