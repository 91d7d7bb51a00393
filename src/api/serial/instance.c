#include "model/instance.h"

#include "base/error.h"
#include "io/read/assembly_reader.h"
#include "io/read/csv_reader.h"
#include "io/read/decimal_mark.h"
#include "io/read/sheet_checks.h"
#include "io/read/shop_reader.h"
#include "options/options.h"

#include <stdlib.h>
#include <string.h>

/* Once the problem's own columns are claimed. */
static kb_code finish_header(const header *h, problem_kind kind, size_t names, size_t due,
                             kb_error *error) {
    if (h->t->rows == 0) {
        return TABLE_FAIL(h->t, HEADER_ROW, NO_COLUMN, error, "there are no jobs below the header");
    }
    kb_code code = header_finish(h, kind == KIND_ASSEMBLY, error);
    bool is_file = h->t->lines != NULL;
    if (code != KB_OK || !is_file) {
        return code;
    }
    code = decimal_mark_settle(h, error);
    return code == KB_OK ? sheet_check(h, names, due, error) : code;
}

static kb_code read_assembly(header *h, const kb_options *options, kb_instance *instance,
                             kb_error *error) {
    assembly_columns columns;
    kb_code code =
        assembly_claim_columns(h, option_list(options, OPTION_MACHINE_COLUMNS), &columns, error);
    if (code == KB_OK) {
        code = finish_header(h, instance->kind, columns.job, columns.due, error);
    }
    const text_list *busy_until = option_list(options, OPTION_BUSY_UNTIL);
    for (size_t i = 0; code == KB_OK && i < busy_until->count; i++) {
        code = text_list_add(&instance->busy_option, text_at(busy_until, i)) ? KB_OK
                                                                             : out_of_memory(error);
    }
    return code == KB_OK ? assembly_read(h->t, &columns, busy_until, &instance->assembly, error)
                         : code;
}

static kb_code read_shop(header *h, const kb_options *options, kb_instance *instance,
                         kb_error *error) {
    option_id for_assembly =
        option_given(options, OPTION_BUSY_UNTIL) ? OPTION_BUSY_UNTIL : OPTION_MACHINE_COLUMNS;
    if (option_given(options, for_assembly)) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: --%s is for files with an \"assembly\" column, not the %s problem",
                    instance->source, option_row_of(for_assembly)->info.name,
                    problem_names[instance->kind]);
    }
    shop_columns columns;
    kb_code code = shop_claim_columns(h, instance->kind, &columns, error);
    if (code == KB_OK) {
        code = finish_header(h, instance->kind, columns.name, columns.due, error);
    }
    return code == KB_OK ? shop_read(h->t, &columns, &instance->just_in_time, error) : code;
}

static kb_code fill_instance(table *t, const kb_options *options, kb_instance *instance,
                             kb_error *error) {
    instance->source = strdup(t->source);
    if (instance->source == NULL) {
        return out_of_memory(error);
    }
    header h;
    kb_code code = header_init(&h, t, option_list(options, OPTION_IGNORE), error);
    if (code == KB_OK) {
        instance->kind = kind_by_columns(&h);
        code = instance->kind == KIND_ASSEMBLY ? read_assembly(&h, options, instance, error)
                                               : read_shop(&h, options, instance, error);
    }
    header_free(&h);
    instance->notes = t->notes;
    t->notes = (text_list){0};
    return code;
}

/* `code` says whether the table was made. Frees the table. */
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
    const text_list *encodings = option_list(options, OPTION_ENCODING);
    if (encodings->count > 1) {
        *instance = NULL;
        return FAIL(error, KB_ERROR_OPTION, "--encoding takes one name");
    }
    const char *encoding = encodings->count == 0 ? NULL : text_at(encodings, 0);
    table t;
    kb_code code = csv_read_table(stream, source, encoding, &t, error);
    t.mark = (decimal_mark)option_number(options, OPTION_DECIMAL_MARK);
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
        text_list_free(&instance->busy_option);
        assembly_free(&instance->assembly);
        shop_instance_free(&instance->just_in_time);
        free(instance);
    }
}

const char *kb_instance_note(const kb_instance *instance, size_t index) {
    return index < instance->notes.count ? text_at(&instance->notes, index) : NULL;
}
