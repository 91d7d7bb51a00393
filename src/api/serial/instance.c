#include "model/instance.h"

#include "base/error.h"
#include "io/read/instance_reader.h"
#include "io/read/sheet_file.h"
#include "options/reading.h"

#include <stdlib.h>
#include <string.h>

static kb_code fill_instance(table *t, const kb_options *options, kb_instance *instance,
                             kb_error *error) {
    read_settings settings = options_for_reading(options);
    instance->source = strdup(t->source);
    bool has_room = instance->source != NULL;
    for (size_t i = 0; has_room && i < settings.busy_until->count; i++) {
        has_room = text_list_add(&instance->busy_option, text_at(settings.busy_until, i));
    }
    return has_room ? instance_read(t, &settings, options->on_advice, options->advice_context,
                                    instance, error)
                    : out_of_memory(error);
}

/* Frees the table. `code` is the outcome of making the table, and a failure is passed on. */
static kb_code instance_from_table(kb_code code, table *t, const kb_options *options,
                                   kb_instance **instance, kb_error *error) {
    *instance = NULL;
    if (code == KB_OK) {
        *instance = calloc(1, sizeof **instance);
        code = *instance == NULL ? out_of_memory(error)
                                 : fill_instance(t, options_or_defaults(options), *instance, error);
    }
    if (code != KB_OK) {
        kb_instance_free(*instance);
        *instance = NULL;
    }
    table_free(t);
    return code;
}

kb_code kb_instance_read_csv(FILE *stream, const char *source, const kb_options *options,
                             kb_instance **instance, kb_error *error) {
    options = options_or_defaults(options);
    if (option_list(options, OPTION_ENCODING)->count > 1) {
        *instance = NULL;
        return FAIL(error, KB_ERROR_OPTION, "--encoding takes one name");
    }
    read_settings settings = options_for_reading(options);
    table t;
    kb_code code = sheet_file_read(stream, source, &settings, &t, error);
    return instance_from_table(code, &t, options, instance, error);
}

kb_code kb_instance_from_columns(const kb_column *columns, size_t column_count, size_t row_count,
                                 const kb_options *options, kb_instance **instance,
                                 kb_error *error) {
    table t;
    kb_code code = table_from_columns(columns, column_count, row_count, &t, error);
    return instance_from_table(code, &t, options, instance, error);
}

void kb_instance_free(kb_instance *instance) {
    if (instance != NULL) {
        free(instance->source);
        text_list_free(&instance->notes);
        text_list_free(&instance->reading);
        calendar_free(&instance->frame.hours);
        text_list_free(&instance->busy_option);
        assembly_free(&instance->assembly);
        shop_instance_free(&instance->just_in_time);
        free(instance);
    }
}

const char *kb_instance_note(const kb_instance *instance, size_t index) {
    return index < instance->notes.count ? text_at(&instance->notes, index) : NULL;
}
