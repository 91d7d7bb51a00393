#include "command.h"

#include <string.h>

static const kb_method_info TITLES = {"Method", "Problem", "Kind", "Source", "Summary"};

typedef struct {
    int name;
    int problem;
    int kind;
    int source;
} column_widths;

static int wider(int width, const char *text) {
    int length = (int)strlen(text);
    return length > width ? length : width;
}

static column_widths widen(column_widths widths, const kb_method_info *method) {
    return (column_widths){wider(widths.name, method->name), wider(widths.problem, method->problem),
                           wider(widths.kind, method->kind), wider(widths.source, method->source)};
}

static void print_row(column_widths widths, const kb_method_info *method) {
    printf("%-*s  %-*s  %-*s  %-*s  %s\n", widths.name, method->name, widths.problem,
           method->problem, widths.kind, method->kind, widths.source, method->source,
           method->summary);
}

/* Shows each parameter in the form that --parameters takes. */
static void print_parameters(const kb_method_info *method) {
    for (size_t index = 0; kb_parameter_at(method, index) != NULL; index++) {
        const kb_parameter_info *parameter = kb_parameter_at(method, index);
        char setting[96];
        snprintf(setting, sizeof setting, "%s=%.15g", parameter->name, parameter->default_value);
        printf("    %-28s %s\n", setting, parameter->help);
    }
}

static int list_methods(const arguments *given) {
    (void)given;
    column_widths widths = widen((column_widths){0}, &TITLES);
    for (size_t index = 0; kb_method_at(index) != NULL; index++) {
        widths = widen(widths, kb_method_at(index));
    }
    print_row(widths, &TITLES);
    for (size_t index = 0; kb_method_at(index) != NULL; index++) {
        print_row(widths, kb_method_at(index));
        print_parameters(kb_method_at(index));
    }
    return STATUS_OK;
}

static const char *const NO_OPTIONS[] = {NULL};

const command methods_command = {
    .name = "methods",
    .summary = "List the methods, with the problem, source and parameters of each",
    .example = "methods",
    .only_options = NO_OPTIONS,
    .run = list_methods,
};
