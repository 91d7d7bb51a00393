#include "input.h"

#include "advice.h"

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

FILE *input_open(const char *path, kb_error *error) {
    FILE *stream = is_standard_input(path) ? stdin : fopen(path, "rb");
    if (stream == NULL) {
        error->code = KB_ERROR_INPUT;
        snprintf(error->message, sizeof error->message, "%.900s: %s", path, strerror(errno));
    }
    return stream;
}

void input_close(FILE *stream) {
    if (stream != stdin) {
        fclose(stream);
    }
}

const char *input_name(const char *path) {
    return is_standard_input(path) ? "standard input" : path;
}

kb_code input_read(const arguments *given, size_t index, kb_instance **instance, fingerprint *piped,
                   kb_error *error) {
    const char *path = given->files[index];
    FILE *stream = input_open(path, error);
    if (stream == NULL) {
        return error->code;
    }
    const char *source = input_name(path);
    FILE *watched =
        piped != NULL && input_may_block(path) ? fingerprint_reader(piped, stream) : NULL;
    advisor adviser = {given, source, false};
    kb_options_set_advice(given->options, given->has_many_files ? NULL : advice_print, &adviser);
    kb_code code = kb_instance_read_csv(watched != NULL ? watched : stream, source, given->options,
                                        instance, error);
    kb_options_set_advice(given->options, NULL, NULL);
    if (adviser.has_spoken && code == KB_ERROR_INPUT) {
        error->message[0] = '\0';
    }
    if (watched != NULL) {
        fclose(watched);
    }
    input_close(stream);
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
