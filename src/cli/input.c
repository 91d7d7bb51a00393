#include "input.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const arguments *given;
    const char *source;
    bool has_spoken;
} advisor;

static void print_lines(const char *text) {
    while (*text != '\0') {
        char line[2 * sizeof(kb_error)];
        size_t length = strcspn(text, "\n");
        snprintf(line, sizeof line, "%.*s", (int)length, text);
        kb_make_printable(line);
        fprintf(stderr, "%s\n", line);
        text += length + (text[length] != '\0');
    }
}

/* Quotes the word so that a shell takes it as it is: a heading may hold anything. */
static void print_word(const char *before, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./:=,+";
    char shown[8 * sizeof(kb_error)];
    snprintf(shown, sizeof shown, "%s", word);
    kb_make_printable(shown);
    const char *quote = shown[0] == '\0' || shown[strspn(shown, plain)] != '\0' ? "'" : "";
    fprintf(stderr, "%s%s", before, quote);
    for (const char *at = shown; *at != '\0'; at++) {
        fprintf(stderr, "%s%c", *at == '\'' ? "'\\'" : "", *at);
    }
    fputs(quote, stderr);
}

/* Prints the command as it was given, without ending the line. */
static void print_command(const arguments *given) {
    print_word("  ", program_invocation_name);
    print_word(" ", given->words[0]);
    for (size_t i = 0; i < given->file_count; i++) {
        const char *path = given->files[i];
        print_word(path[0] == '-' && path[1] != '\0' ? " ./" : " ", path);
    }
    for (char **word = given->words + 1; word < given->files; word++) {
        if (strcmp(*word, "--") != 0) {
            print_word(" ", *word);
        }
    }
}

/* The sheet's own name with another ending, in the working folder. */
static void name_shop_file(const char *sheet, char name[NAME_MAX]) {
    const char *slash = strrchr(sheet, '/');
    const char *base = slash != NULL ? slash + 1 : sheet;
    base = *base == '-' ? "sheet" : base;
    const char *dot = strrchr(base, '.');
    int length = (int)(dot != NULL && dot > base ? (size_t)(dot - base) : strlen(base));
    snprintf(name, NAME_MAX, "%.*s.shop", length < NAME_MAX / 2 ? length : NAME_MAX / 2, base);
}

/* init is given the options that it takes to open the sheet at all. */
static void print_init(const arguments *given, const char *shop) {
    static const char *const passed_on[] = {"encoding", "sheet", "lookup", "objective"};
    const char *path = given->files[0];
    print_word("  ", program_invocation_name);
    print_word(path[0] == '-' && path[1] != '\0' ? " init ./" : " init ", path);
    for (size_t i = 0; i < sizeof passed_on / sizeof *passed_on; i++) {
        const char *value = NULL;
        for (size_t k = 0; (value = kb_options_text(given->options, passed_on[i], k)) != NULL;
             k++) {
            print_word(" --", passed_on[i]);
            print_word(" ", value);
        }
    }
    print_word(" > ", shop);
}

/* A shop file that exists is never offered to be written over. */
static void lead_to_shop_file(const arguments *given) {
    char shop[NAME_MAX];
    name_shop_file(given->files[0], shop);
    if (access(shop, F_OK) == 0) {
        fputs("\nIf the shop file that is here says what the sheet means, run this:\n", stderr);
    } else {
        fputs("\nSay once what the sheet means. This writes a shop file, with a ? for what only "
              "you know:\n",
              stderr);
        print_init(given, shop);
        fputs("\nFill that in, and then run this:\n", stderr);
    }
    print_command(given);
    print_word(" --shop ", shop);
    fputc('\n', stderr);
}

/* The one message about a sheet that cannot be read as it is. */
static void print_advice(const kb_advice *advice, void *context) {
    advisor *self = context;
    self->has_spoken = true;
    complain(STATUS_USAGE, "%s: no plan yet, since this is open about the sheet:", self->source);
    fputc('\n', stderr);
    print_lines(advice->text);
    const char *shop = kb_options_text(self->given->options, "shop", 0);
    if (shop != NULL) {
        print_word("\nAny of these options can stand in ", shop);
        fputs(", on a line such as ignore = Notes.\n", stderr);
    } else if (advice->needs_shop_file) {
        lead_to_shop_file(self->given);
    }
    if (advice->setting_count > 0 && !advice->needs_shop_file) {
        fprintf(stderr, "\n%s this, with your own value for any word in capitals:\n",
                advice->needs_mending ? "Mend what is named above, or where an option serves, run"
                                      : "Run");
        print_command(self->given);
        for (size_t i = 0; i < advice->setting_count; i++) {
            print_word(" --", advice->settings[i].name);
            print_word(" ", advice->settings[i].value);
        }
        fputc('\n', stderr);
    }
}

static bool is_standard_input(const char *path) {
    return strcmp(path, "-") == 0;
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

kb_code input_read(const arguments *given, size_t index, kb_instance **instance,
                   kb_outputs *outputs, kb_error *error) {
    const char *path = given->files[index];
    FILE *stream = input_open(path, error);
    if (stream == NULL) {
        return error->code;
    }
    const char *source = input_name(path);
    FILE *watched =
        outputs != NULL && input_may_block(path) ? kb_outputs_watch_input(outputs, stream) : NULL;
    advisor adviser = {given, source, false};
    kb_options_set_advice(given->options, given->has_many_files ? NULL : print_advice, &adviser);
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
    bool prints_notes = code == KB_OK && !given->flags[FLAG_QUIET];
    for (size_t i = 0; prints_notes && kb_instance_note(*instance, i) != NULL; i++) {
        complain(STATUS_OK, "note: %s", kb_instance_note(*instance, i));
    }
    return code;
}

bool input_may_block(const char *path) {
    struct stat file;
    return is_standard_input(path) || (stat(path, &file) == 0 && !S_ISREG(file.st_mode));
}
