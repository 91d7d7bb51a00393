#include "command_options.h"

#include <string.h>

static const kb_option_info flag_infos[FLAG_COUNT] = {
    [FLAG_TABLE] = {"table", "FILE",
                    .help =
                        "your own sequences, as CSV with the columns file, method and sequence"},
    [FLAG_OUTPUT] = {"output", "FOLDER", .help = "save a file for each instance there"},
    [FLAG_JSON] = {.name = "json", .help = "write each result as one line of JSON"},
    [FLAG_CSV] = {.name = "csv", .help = "write a row of CSV for each method"},
    [FLAG_QUIET] = {.name = "quiet", .help = "write no progress or notes"},
    [FLAG_HELP] = {.name = "help", .help = "show this help"},
};

static bool takes_library_option(const command *chosen, const kb_option_info *info) {
    for (output_id id = 0; id < OUTPUT_COUNT; id++) {
        const char *implied = output_rows[id].needs_switch;
        if (implied != NULL && strcmp(implied, info->name) == 0) {
            return false;
        }
    }
    const char *const *name = chosen->only_options;
    while (name != NULL && *name != NULL && strcmp(*name, info->name) != 0) {
        name++;
    }
    return name == NULL || *name != NULL;
}

command_option command_option_at(const command *chosen, size_t index) {
    for (size_t id = 0; chosen->has_task && kb_option_at(chosen->task, id) != NULL; id++) {
        const kb_option_info *info = kb_option_at(chosen->task, id);
        if (takes_library_option(chosen, info) && index-- == 0) {
            return (command_option){info, FOR_LIBRARY, id};
        }
    }
    for (size_t id = 0; id < OUTPUT_COUNT; id++) {
        if (chosen->takes_output[id] && index-- == 0) {
            return (command_option){&output_rows[id].info, FOR_OUTPUT, id};
        }
    }
    for (size_t id = 0; id < FLAG_COUNT; id++) {
        if ((id == FLAG_HELP || chosen->takes_flag[id]) && index-- == 0) {
            return (command_option){&flag_infos[id], FOR_FLAG, id};
        }
    }
    return (command_option){0};
}
