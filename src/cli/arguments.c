/* From the words of a command line to a running command. */
#include "command.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

/* What getopt_long returns, clear of the characters. Each option has a code of its own, or an
 * ambiguous abbreviation would be taken as the first match. */
enum { FIRST_CODE = 256 };

/* Abbreviations that scripts use, although other options begin with the same letters. */
static const struct {
    const char *typed;
    const char *meant;
    bool needs_few_options; /* it is ambiguous in a command that takes all of a task's options */
} abbreviations[] = {
    {"ti", "time-limit", false},  {"tim", "time-limit", false}, {"time", "time-limit", false},
    {"p", "parameters", false},   {"h", "help", false},         {"d", "decimal-mark", false},
    {"e", "encoding", false},     {"p", "plan-start", true},    {"pl", "plan-start", false},
    {"pla", "plan-start", false}, {"s", "sheet", true},         {"sh", "sheet", false},
    {"se", "seed", false},        {"see", "seed", false},       {"w", "working-hours", false}};

enum { ABBREVIATION_COUNT = sizeof abbreviations / sizeof *abbreviations };

typedef struct {
    const kb_option_info *info; /* NULL past the last */
    flag id;                    /* FLAG_COUNT for an option of the library */
} command_option;

/* The library's switch that --certificate stands for. */
static const char CERTIFY[] = "certify";

static bool is_among(const char *const *names, const char *name) {
    while (*names != NULL && strcmp(*names, name) != 0) {
        names++;
    }
    return *names != NULL;
}

static bool takes_library_option(const command *chosen, const kb_option_info *info) {
    return (chosen->only_options == NULL || is_among(chosen->only_options, info->name)) &&
           (chosen->other_options == NULL || !is_among(chosen->other_options, info->name)) &&
           strcmp(info->name, CERTIFY) != 0;
}

/* The options that a command takes, from index 0 in the order of the help. */
static command_option command_option_at(const command *chosen, size_t index) {
    const kb_option_info *info = NULL;
    for (size_t id = 0; (info = kb_option_at(chosen->task, id)) != NULL; id++) {
        if (takes_library_option(chosen, info) && index-- == 0) {
            return (command_option){info, FLAG_COUNT};
        }
    }
    for (flag id = 0; id < FLAG_COUNT; id++) {
        if ((id == FLAG_HELP || chosen->takes_flag[id]) && index-- == 0) {
            return (command_option){&flag_infos[id], id};
        }
    }
    return (command_option){0};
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

static void print_help(const command *chosen) {
    static const char *const operands[] = {[NO_FILES] = "",
                                           [ONE_FILE] = " FILE",
                                           [MANY_FILES] = " FILE...",
                                           [FILE_AND_CERTIFICATE] = " FILE CERTIFICATE"};
    printf("Usage: kitbound %s%s [OPTION]...\n%s.\n\n", chosen->name, operands[chosen->files],
           chosen->summary);
    for (size_t index = 0; command_option_at(chosen, index).info != NULL; index++) {
        print_option(command_option_at(chosen, index).info);
    }
    printf("\nExample: kitbound %s\n", chosen->example);
}

static struct option *describe_options(const command *chosen) {
    size_t count = 0;
    while (command_option_at(chosen, count).info != NULL) {
        count++;
    }
    struct option *described = calloc(count + ABBREVIATION_COUNT + 1, sizeof *described);
    size_t end = count;
    for (size_t index = 0; described != NULL && index < count; index++) {
        const kb_option_info *info = command_option_at(chosen, index).info;
        described[index] =
            (struct option){info->name, info->value_name == NULL ? no_argument : required_argument,
                            NULL, FIRST_CODE + (int)index};
        for (size_t i = 0; i < ABBREVIATION_COUNT; i++) {
            if (strcmp(abbreviations[i].meant, info->name) == 0 &&
                (!abbreviations[i].needs_few_options || chosen->only_options != NULL)) {
                described[end] = described[index];
                described[end++].name = abbreviations[i].typed;
            }
        }
    }
    return described;
}

/* The library replaces these lists, but on the command line they add up. */
static const char *const summed_names[] = {"machines", "ignore", "without"};
enum { SUMMED_COUNT = sizeof summed_names / sizeof *summed_names };

/* The value, after the earlier ones if the option's values add up. NULL when memory runs out. */
static const char *whole_value(const char *name, const char *value, char *sums[SUMMED_COUNT]) {
    for (size_t i = 0; i < SUMMED_COUNT; i++) {
        if (strcmp(name, summed_names[i]) == 0) {
            char *before = sums[i];
            if (asprintf(&sums[i], "%s%s%s", before != NULL ? before : "",
                         before != NULL ? "," : "", value) < 0) {
                sums[i] = NULL;
            }
            free(before);
            return sums[i];
        }
    }
    return value;
}

/* Scripts abbreviate --plan-start to --plan. A date has a digit and no "=". */
static const char *name_meant(const char *name, const char *value) {
    bool may_be_date = strchr(value, '=') == NULL && strpbrk(value, "0123456789") != NULL;
    return may_be_date && strcmp(name, "plan") == 0 ? "plan-start" : name;
}

static int take_option(command_option option, const char *value, char **sums, arguments *given) {
    value = whole_value(option.info->name, value, sums);
    if (value == NULL) {
        return complain(STATUS_FAILURE, "out of memory");
    }
    kb_error error;
    kb_code code = KB_OK;
    if (option.id == FLAG_COUNT) {
        code = kb_options_set(given->options, name_meant(option.info->name, value), value, &error);
    } else {
        given->flags[option.id] = value;
    }
    if (option.id == FLAG_CERTIFICATE) {
        code = kb_options_set(given->options, CERTIFY, "yes", &error);
    } else if (strcmp(option.info->name, "checkpoint") == 0) {
        given->checkpoint_path = value;
    }
    return code == KB_OK ? STATUS_OK : report_error(&error);
}

static int refuse_long_option(const command *chosen, const char *word) {
    char typed[64];
    const char *name = word + strspn(word, "-");
    snprintf(typed, sizeof typed, "%.*s", (int)strcspn(name, "="), name);
    const char *meant = NULL;
    for (size_t index = 0; command_option_at(chosen, index).info != NULL; index++) {
        meant = kb_likelier_name(typed, command_option_at(chosen, index).info->name, meant);
    }
    return meant != NULL
               ? complain(STATUS_USAGE, "unknown option %s; did you mean --%s?", word, meant)
               : complain(STATUS_USAGE, "unknown option %s; see kitbound %s --help", word,
                          chosen->name);
}

static int take_code(const command *chosen, int code, const char *word, char **sums,
                     arguments *given) {
    if (code >= FIRST_CODE) {
        return take_option(command_option_at(chosen, (size_t)(code - FIRST_CODE)),
                           optarg == NULL ? "yes" : optarg, sums, given);
    }
    if (code == 'h') {
        given->flags[FLAG_HELP] = "yes";
        return STATUS_OK;
    }
    if (code == ':' || optopt >= FIRST_CODE) {
        return complain(STATUS_USAGE, "%s %s value", word, code == ':' ? "needs a" : "takes no");
    }
    return optopt == 0
               ? refuse_long_option(chosen, word)
               : complain(
                     STATUS_USAGE,
                     "unknown option -%c; options start with two dashes: see kitbound %s --help",
                     optopt, chosen->name);
}

static int parse(const command *chosen, int argc, char **argv, arguments *given) {
    struct option *described = describe_options(chosen);
    given->options = kb_options_new(chosen->task);
    char *sums[SUMMED_COUNT] = {NULL};
    int status = STATUS_OK;
    if (described == NULL || given->options == NULL) {
        status = complain(STATUS_FAILURE, "out of memory");
    }
    while (status == STATUS_OK) {
        int code = getopt_long(argc, argv, ":h", described, NULL);
        if (code == -1) {
            break;
        }
        status = take_code(chosen, code, argv[optind - 1], sums, given);
    }
    given->files = argv + optind;
    given->file_count = (size_t)(argc - optind);
    given->has_many_files = chosen->files == MANY_FILES && given->file_count > 1;
    given->words = argv;
    for (size_t i = 0; i < SUMMED_COUNT; i++) {
        free(sums[i]);
    }
    free(described);
    return status;
}

static int run(const command *chosen, const arguments *given) {
    if (given->flags[FLAG_HELP]) {
        print_help(chosen);
        return STATUS_OK;
    }
    if (chosen->files != NO_FILES && given->file_count == 0) {
        return complain(STATUS_USAGE, "%s needs a FILE, or - for standard input", chosen->name);
    }
    if (chosen->files == FILE_AND_CERTIFICATE && given->file_count == 1) {
        return complain(STATUS_USAGE, "%s needs a CERTIFICATE after the FILE", chosen->name);
    }
    size_t expected = chosen->files == FILE_AND_CERTIFICATE ? 2 : chosen->files == ONE_FILE;
    if (chosen->files != MANY_FILES && given->file_count > expected) {
        return complain(STATUS_USAGE, "unexpected argument \"%s\"; see kitbound %s --help",
                        given->files[expected], chosen->name);
    }
    kb_options_set_cluster(given->options, given->host->cluster);
    return chosen->run(given);
}

int command_main(const command *chosen, int argc, char **argv, const program_host *host) {
    arguments given = {.host = host};
    int status = parse(chosen, argc, argv, &given);
    if (status == STATUS_OK) {
        status = run(chosen, &given);
    }
    kb_options_free(given.options);
    return status;
}
