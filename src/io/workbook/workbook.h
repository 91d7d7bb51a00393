/* What all sheets of an .xlsx workbook share. */
#ifndef KITBOUND_IO_WORKBOOK_WORKBOOK_H
#define KITBOUND_IO_WORKBOOK_WORKBOOK_H

#include "base/text_list.h"
#include "io/workbook/package.h"

typedef struct {
    package parts;
    text_list sheet_names;
    text_list sheet_parts;
    size_t visible_count; /* visible sheets come first in both lists */
    bool counts_from_1904;
    bool awaits_calculation; /* the program that saved it may have left 0 for each formula */
    text_list strings;
    bool lacks_last_strings; /* they are too many, which matters only to a sheet that uses them */
    text_list formats;       /* by style: the code of its number format */
    bool *strikes_out;       /* by style */
} workbook;

/* Faults are left in `parts`. Free the workbook either way. */
void workbook_load(workbook *self, const char *source, char *bytes, size_t length, kb_error *error);
void workbook_free(workbook *self);

/* Gathers a string, which may come in runs, and leaves out its phonetic guide. */
typedef struct {
    bool is_in_guide;
    size_t length;
    char text[8192];
} string_builder;

void string_open(string_builder *self, const char *name);
void string_close(string_builder *self, const char *name, const char *text);

#endif
