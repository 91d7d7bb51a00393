#include "command.h"

static int generate(const arguments *given) {
    kb_error error;
    kb_options_set_warning(given->options, print_warning, NULL);
    return kb_generate_csv(given->options, stdout, &error) == KB_OK ? STATUS_OK
                                                                    : report_error(&error);
}

const command generate_command = {
    .name = "generate",
    .summary = "Write a random instance as CSV",
    .example = "generate --family lee --jobs 20 --machines 4 --seed 1",
    .task = KB_TASK_GENERATE,
    .run = generate,
};
