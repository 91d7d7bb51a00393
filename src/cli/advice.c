#include "advice.h"

#include <errno.h>
#include <string.h>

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

/* Quoted so that a shell takes it as it is: a heading may hold anything. */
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

static void print_command(const arguments *given, const kb_advice *advice) {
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
    for (size_t i = 0; i < advice->setting_count; i++) {
        print_word(" --", advice->settings[i].name);
        print_word(" ", advice->settings[i].value);
    }
    fputc('\n', stderr);
}

void advice_print(const kb_advice *advice, void *context) {
    advisor *self = context;
    self->has_spoken = true;
    complain(STATUS_USAGE, "%s: no plan yet, since this is open about the sheet:", self->source);
    fputc('\n', stderr);
    print_lines(advice->text);
    if (advice->setting_count > 0) {
        fprintf(stderr, "\n%s, run this, with your own value for any word in capitals:\n",
                advice->needs_mending ? "When the sheet is mended"
                                      : "If the columns are read as you mean them");
        print_command(self->given, advice);
    }
}
