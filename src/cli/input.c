#include "input.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static bool is_standard_input(const char *path) {
    return strcmp(path, "-") == 0;
}

static void print_notes(const kb_instance *instance) {
    for (size_t i = 0; kb_instance_note(instance, i) != NULL; i++) {
        complain(STATUS_OK, "note: %s", kb_instance_note(instance, i));
    }
}

kb_code input_read(const arguments *given, size_t index, kb_instance **instance, kb_error *error) {
    const char *path = given->files[index];
    bool is_stdin = is_standard_input(path);
    FILE *stream = is_stdin ? stdin : fopen(path, "rb");
    if (stream == NULL) {
        error->code = KB_ERROR_INPUT;
        snprintf(error->message, sizeof error->message, "%.900s: %s", path, strerror(errno));
        return error->code;
    }
    kb_code code = kb_instance_read_csv(stream, is_stdin ? "standard input" : path, given->options,
                                        instance, error);
    if (!is_stdin) {
        fclose(stream);
    }
    if (code == KB_OK && !given->flags[FLAG_QUIET]) {
        print_notes(*instance);
    }
    return code;
}

bool input_identify(const char *path, struct stat *file) {
    return (is_standard_input(path) ? fstat(STDIN_FILENO, file) : stat(path, file)) == 0;
}

bool input_may_block(const char *path) {
    struct stat file;
    return is_standard_input(path) || (stat(path, &file) == 0 && !S_ISREG(file.st_mode));
}
