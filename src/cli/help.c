#include "help.h"

#include "command_options.h"

#include <string.h>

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

void print_help(const command *chosen) {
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
