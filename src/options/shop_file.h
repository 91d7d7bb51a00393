/* A file of options, each on a line as `name = value`. */
#ifndef KITBOUND_OPTIONS_SHOP_FILE_H
#define KITBOUND_OPTIONS_SHOP_FILE_H

#include "options/value.h"

typedef struct {
    option_value values[OPTION_COUNT];
    text_list joined[OPTION_COUNT]; /* with the caller's own values; see precedence.h */
    char folder[];
} shop_file;

/* Passes over the options that the task does not take. Free the file either way. */
kb_code shop_file_read(const char *path, kb_task task, shop_file **shop, kb_error *error);
void shop_file_free(shop_file *shop);

#endif
