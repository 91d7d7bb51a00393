#include "model/instance.h"

#include "base/error.h"
#include "io/read/instance_reader.h"
#include "io/read/sheet_file.h"
#include "options/options.h"

#include <stdlib.h>
#include <string.h>

static const char *text_of(const kb_options *options, option_id id) {
    return option_given(options, id) ? text_at(option_list(options, id), 0) : NULL;
}

static read_settings settings_from(const kb_options *options) {
    const objective *goal = objective_at((size_t)option_number(options, OPTION_OBJECTIVE));
    return (read_settings){.encoding = text_of(options, OPTION_ENCODING),
                           .sheet = text_of(options, OPTION_SHEET),
                           .mark = (decimal_mark)option_number(options, OPTION_DECIMAL_MARK),
                           .machines = option_list(options, OPTION_MACHINE_COLUMNS),
                           .ignored = option_list(options, OPTION_IGNORE),
                           .assigned = option_list(options, OPTION_COLUMN),
                           .planned = option_list(options, OPTION_PLAN),
                           .skipped = option_list(options, OPTION_SKIP),
                           .values = option_list(options, OPTION_VALUES),
                           .empty = option_list(options, OPTION_EMPTY),
                           .lookups = option_list(options, OPTION_LOOKUP),
                           .assembly = text_of(options, OPTION_ASSEMBLY),
                           .busy_until = option_list(options, OPTION_BUSY_UNTIL),
                           .holidays = option_list(options, OPTION_HOLIDAYS),
                           .plan_start = text_of(options, OPTION_PLAN_START),
                           .working_hours = text_of(options, OPTION_WORKING_HOURS),
                           .unit = (unit_of_time)(option_given(options, OPTION_UNIT) +
                                                  option_number(options, OPTION_UNIT)),
                           .order = (date_order)(option_given(options, OPTION_DATE_ORDER) +
                                                 option_number(options, OPTION_DATE_ORDER)),
                           .times = (times_rule)(option_given(options, OPTION_TIMES) +
                                                 option_number(options, OPTION_TIMES)),
                           .rounding = option_given(options, OPTION_ROUND)
                                           ? (int)option_number(options, OPTION_ROUND)
                                           : -1,
                           .needs_due_dates = goal->uses_due_dates || goal->is_just_in_time};
}

static kb_code fill_instance(table *t, const kb_options *options, kb_instance *instance,
                             kb_error *error) {
    read_settings settings = settings_from(options);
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
    read_settings settings = settings_from(options);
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
