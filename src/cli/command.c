#include "command.h"

#include <getopt.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

int complain(int status, const char *format, ...) {
    va_list values;
    va_start(values, format);
    fputs("kitbound: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    return status;
}

int report_error(const kb_error *error) {
    bool users_fault = error->code == KB_ERROR_INPUT || error->code == KB_ERROR_OPTION;
    return complain(users_fault ? STATUS_USAGE : STATUS_FAILURE, "%s", error->message);
}

int report_result(const kb_result *result, kb_format format) {
    kb_error error;
    if (kb_result_write(result, format, stdout, &error) != KB_OK) {
        return report_error(&error);
    }
    return kb_result_progress(result)->has_schedule ? STATUS_OK : STATUS_NO_SCHEDULE;
}

static const kb_option_info flag_infos[FLAG_COUNT] = {
    [FLAG_JSON] = {.name = "json", .help = "write each result as one line of JSON"},
    [FLAG_QUIET] = {.name = "quiet", .help = "write no progress or notes"},
    [FLAG_HELP] = {.name = "help", .help = "show this help"},
};

static size_t library_option_count(const command *chosen) {
    size_t count = 0;
    while (chosen->has_task && kb_option_at(chosen->task, count) != NULL) {
        count++;
    }
    return count;
}

static bool accepts(const command *chosen, flag candidate) {
    return candidate == FLAG_HELP || chosen->takes_flag[candidate];
}

enum { HELP_INDENT = 25, HELP_WIDTH = 100 };

static void print_choices(const kb_option_info *info) {
    size_t column = HELP_WIDTH;
    for (size_t index = 0; info->choice(index) != NULL; index++) {
        const char *choice = info->choice(index);
        if (column + strlen(choice) + 2 > HELP_WIDTH) {
            printf("\n%*s", HELP_INDENT + 1, "");
            column = HELP_INDENT + 1;
        }
        printf(" %s%s", choice, info->choice(index + 1) == NULL ? "" : ",");
        column += strlen(choice) + 2;
    }
}

static void print_option(const kb_option_info *info) {
    bool takes_value = info->value_name != NULL;
    int used = printf("  --%s %s", info->name, takes_value ? info->value_name : "");
    printf("%*s%s", used < HELP_INDENT ? HELP_INDENT - used : 1, "", info->help);
    if (takes_value && info->default_value != NULL) {
        printf(" (default %s)", info->default_value);
    }
    if (takes_value && info->choice != NULL) {
        print_choices(info);
    }
    putchar('\n');
}

static int print_help(const command *chosen) {
    static const char *const operands[] = {
        [NO_FILES] = "", [ONE_FILE] = " FILE", [MANY_FILES] = " FILE..."};
    printf("Usage: kitbound %s%s [OPTION]...\n%s.\n\n", chosen->name, operands[chosen->files],
           chosen->summary);
    for (size_t index = 0; index < library_option_count(chosen); index++) {
        print_option(kb_option_at(chosen->task, index));
    }
    for (flag each = 0; each < FLAG_COUNT; each++) {
        if (accepts(chosen, each)) {
            print_option(&flag_infos[each]);
        }
    }
    printf("\nExample: kitbound %s\n", chosen->example);
    return STATUS_OK;
}

/* What getopt_long returns, clear of the characters. Each option has a code of its own, or an
 * ambiguous abbreviation would be taken as the first match. */
enum { FIRST_FLAG_CODE = 256, FIRST_OPTION_CODE = FIRST_FLAG_CODE + FLAG_COUNT };

static struct option *describe_options(const command *chosen) {
    size_t count = library_option_count(chosen);
    struct option *described = calloc(count + FLAG_COUNT + 1, sizeof *described);
    if (described == NULL) {
        return NULL;
    }
    for (size_t index = 0; index < count; index++) {
        const kb_option_info *info = kb_option_at(chosen->task, index);
        described[index] =
            (struct option){info->name, info->value_name == NULL ? no_argument : required_argument,
                            NULL, FIRST_OPTION_CODE + (int)index};
    }
    for (flag each = 0; each < FLAG_COUNT; each++) {
        if (accepts(chosen, each)) {
            described[count++] = (struct option){flag_infos[each].name, no_argument, NULL,
                                                 FIRST_FLAG_CODE + (int)each};
        }
    }
    return described;
}

static int take_option(const command *chosen, int code, const char *word, arguments *given) {
    if (code >= FIRST_OPTION_CODE) {
        const char *name = kb_option_at(chosen->task, (size_t)(code - FIRST_OPTION_CODE))->name;
        kb_error error;
        return kb_options_set(given->options, name, optarg == NULL ? "yes" : optarg, &error) ==
                       KB_OK
                   ? STATUS_OK
                   : report_error(&error);
    }
    if (code >= FIRST_FLAG_CODE || code == 'h') {
        given->flags[code == 'h' ? FLAG_HELP : code - FIRST_FLAG_CODE] = true;
        return STATUS_OK;
    }
    if (code == ':' || optopt >= FIRST_FLAG_CODE) {
        return complain(STATUS_USAGE, "%s %s value", word, code == ':' ? "needs a" : "takes no");
    }
    const char letter[] = {'-', (char)optopt, '\0'};
    return complain(STATUS_USAGE, "unknown option %s; see kitbound %s --help",
                    optopt == 0 ? word : letter, chosen->name);
}

static int parse(const command *chosen, int argc, char **argv, arguments *given) {
    struct option *described = describe_options(chosen);
    given->options = chosen->has_task ? kb_options_new(chosen->task) : NULL;
    int status = STATUS_OK;
    if (described == NULL || (chosen->has_task && given->options == NULL)) {
        status = complain(STATUS_FAILURE, "out of memory");
    }
    while (status == STATUS_OK) {
        int code = getopt_long(argc, argv, ":h", described, NULL);
        if (code == -1) {
            break;
        }
        status = take_option(chosen, code, argv[optind - 1], given);
    }
    given->files = argv + optind;
    given->file_count = (size_t)(argc - optind);
    free(described);
    return status;
}

static int run(const command *chosen, const arguments *given) {
    if (given->flags[FLAG_HELP]) {
        return print_help(chosen);
    }
    if (chosen->files != NO_FILES && given->file_count == 0) {
        return complain(STATUS_USAGE, "%s needs a FILE, or - for standard input", chosen->name);
    }
    size_t expected = chosen->files == ONE_FILE ? 1 : 0;
    if (chosen->files != MANY_FILES && given->file_count > expected) {
        return complain(STATUS_USAGE, "unexpected argument \"%s\"; see kitbound %s --help",
                        given->files[expected], chosen->name);
    }
    return chosen->run(given);
}

int command_main(const command *chosen, int argc, char **argv) {
    arguments given = {0};
    int status = parse(chosen, argc, argv, &given);
    if (status == STATUS_OK) {
        status = run(chosen, &given);
    }
    kb_options_free(given.options);
    return status;
}
