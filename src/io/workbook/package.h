/* The XML parts of a zip archive, unpacked and parsed a little at a time. No entity or link is
 * followed. */
#ifndef KITBOUND_IO_WORKBOOK_PACKAGE_H
#define KITBOUND_IO_WORKBOOK_PACKAGE_H

#include "kitbound/basics.h"

#include <stdio.h>

enum { MOST_PART_MIB = 32, MOST_UNPACKED_MIB = 128 };

#define TOO_LARGE_UNPACKED                                                                         \
    "the workbook is too large once unpacked; copy the jobs to one of their own"

typedef struct {
    const char *source;
    void *archive;
    size_t unpacked; /* bytes so far */
    kb_error *error;
    kb_code code;    /* the first fault; nothing is read after it */
    bool has_enough; /* a handler sets this to end its part early */
} package;

/* Names come without their prefix. `text` is all since the last tag, and is cut at 8 KiB. Either
 * function may be NULL. */
typedef struct {
    void (*open)(void *context, const char *name, const char **attributes);
    void (*close)(void *context, const char *name, const char *text);
    void *context;
} xml_handlers;

/* Close the package either way. The bytes must last until then. */
void package_open(package *self, const char *source, char *bytes, size_t length, kb_error *error);
void package_close(package *self);

bool package_has(package *self, const char *part);
void package_parse(package *self, const char *part, xml_handlers handlers);
/* Parses only the start of a part, however large the part is. True if some of it is left. */
bool package_parse_start(package *self, const char *part, xml_handlers handlers, size_t most_bytes);

/* Whether the file is an archive whose parts are all complete XML, however large they are. */
bool package_file_is_whole(const char *path);

/* Keeps the first fault, worded to follow the file's name. */
void package_refuse(package *self, const char *cause);
/* Notes a lack of memory unless `has_room`, which it returns. */
bool package_check_memory(package *self, bool has_room);

/* Finds an attribute by its name without a prefix. An absent one is "". */
const char *xml_attribute(const char **attributes, const char *name);
bool xml_is_true(const char **attributes, const char *name);

#endif
