#include "arguments.h"

#include "command_options.h"
#include "help.h"

#include <getopt.h>
#include <stdlib.h>
#include <string.h>

/* What getopt_long returns, clear of the characters. Each option has a code of its own, or an
 * ambiguous abbreviation would be taken as the first match. */
enum { FIRST_CODE = 256 };

/* Scripts use these, and other options begin with the same letters. */
static const struct {
    const char *typed;
    const char *meant;
} abbreviations[] = {{"ti", "time-limit"}, {"tim", "time-limit"}, {"time", "time-limit"},
                     {"p", "parameters"},  {"h", "help"},         {"d", "decimal-mark"}};

enum { ABBREVIATION_COUNT = sizeof abbreviations / sizeof *abbreviations };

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
            if (strcmp(abbreviations[i].meant, info->name) == 0) {
                described[end] = described[index];
                described[end++].name = abbreviations[i].typed;
            }
        }
    }
    return described;
}

/* The library replaces these lists, but on the command line they add up. */
static const char *const summed_names[] = {"machines", "ignore"};
enum { SUMMED_COUNT = sizeof summed_names / sizeof *summed_names };

/* NULL when memory runs out. */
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

static int take_option(command_option option, const char *value, char **sums, arguments *given) {
    value = whole_value(option.info->name, value, sums);
    if (value == NULL) {
        return complain(STATUS_FAILURE, "out of memory");
    }
    kb_error error;
    kb_code code = KB_OK;
    if (option.purpose == FOR_FLAG) {
        given->flags[option.id] = true;
        given->flag_values[option.id] = value;
    } else if (option.purpose == FOR_LIBRARY) {
        code = kb_options_set(given->options, option.info->name, value, &error);
        if (strcmp(option.info->name, "checkpoint") == 0) {
            given->checkpoint_path = value;
        }
    } else {
        given->output_paths[option.id] = value;
        const char *needed = output_rows[option.id].needs_switch;
        code = needed != NULL ? kb_options_set(given->options, needed, "yes", &error) : KB_OK;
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
        given->flags[FLAG_HELP] = true;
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
    given->options = chosen->has_task ? kb_options_new(chosen->task) : NULL;
    char *sums[SUMMED_COUNT] = {NULL};
    int status = STATUS_OK;
    if (described == NULL || (chosen->has_task && given->options == NULL)) {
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
    if (given->options != NULL) {
        kb_options_set_cluster(given->options, given->host->cluster);
    }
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
