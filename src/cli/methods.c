#include "command.h"

static void print_row(const kb_method_info *method) {
    printf("%-11s %-10s %-14s %-12s %s\n", method->name, method->problem, method->kind,
           method->source, method->summary);
}

static int list_methods(const arguments *given) {
    (void)given;
    print_row(&(kb_method_info){"Method", "Problem", "Kind", "Source", "Summary"});
    for (size_t index = 0; kb_method_at(index) != NULL; index++) {
        print_row(kb_method_at(index));
    }
    return STATUS_OK;
}

const command methods_command = {
    .name = "methods",
    .summary = "List the methods, with the problem and source of each",
    .example = "methods",
    .run = list_methods,
};
