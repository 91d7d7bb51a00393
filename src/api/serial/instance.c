#include "model/instance.h"

#include "base/error.h"
#include "io/read/instance_reader.h"
#include "io/read/sheet_file.h"
#include "io/read/stated_units.h"
#include "io/write/writers.h"
#include "options/reading.h"
#include "options/shop_proposal.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static kb_code fill_instance(table *t, const kb_options *options, kb_instance *instance,
                             kb_error *error) {
    read_settings settings = options_for_reading(options);
    instance->source = strdup(t->source);
    instance->side_files = t->side_files;
    t->side_files = (text_list){0};
    const char *shop_path = kb_options_text(options, "shop", 0);
    char path[PATH_MAX];
    bool has_room =
        instance->source != NULL && (shop_path == NULL || realpath(shop_path, path) == NULL ||
                                     text_list_add(&instance->side_files, path));
    for (option_id id = OPTION_BUSY_UNTIL; option_describes_machines(id); id++) {
        instance->machine_options[id - OPTION_BUSY_UNTIL] = option_digest(options, id);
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

static read_settings settings_of(const kb_options *options, bool is_proposal) {
    read_settings settings = options_for_reading(options_or_defaults(options));
    settings.is_proposal = is_proposal;
    settings.is_strict &= !is_proposal;
    return settings;
}

/* Free the table either way. */
static kb_code table_from_stream(FILE *stream, const char *source, const kb_options *options,
                                 bool is_proposal, table *t, kb_error *error) {
    if (option_list(options_or_defaults(options), OPTION_ENCODING)->count > 1) {
        *t = (table){0};
        return FAIL(error, KB_ERROR_OPTION, "--encoding takes one name");
    }
    read_settings settings = settings_of(options, is_proposal);
    return sheet_file_read(stream, source, &settings, t, error);
}

static bool add_row(table *t, size_t row, const kb_cell *cells) {
    t->lines[row] = row + 1;
    bool has_room = true;
    for (size_t column = 0; has_room && column < t->columns; column++) {
        span text = span_trim(span_of(cells[column].text != NULL ? cells[column].text : ""));
        bool is_stored = cells[column].is_typed && text.length > 0;
        has_room = table_add_cell(t, text, is_stored ? TRAIT_STORED : 0);
    }
    return has_room;
}

/* Free the table either way. The table gets lines, so that it is checked as a file is, and a comma
 * as its separator, so that a text such as 1.234 has decimals unless another text says otherwise.
 */
static kb_code table_from_grid(const kb_grid *grid, const kb_options *options, table *t,
                               kb_error *error) {
    read_settings settings = settings_of(options, false);
    *t = (table){.source = grid->source,
                 .rows = grid->row_count,
                 .columns = grid->column_count,
                 .lines = calloc(TABLE_MAX_ROWS + 1, sizeof *t->lines),
                 .separator = ',',
                 .mark = settings.mark};
    if (t->lines == NULL) {
        return out_of_memory(error);
    }
    if (settings.sheet != NULL) {
        return FAIL(error, KB_ERROR_OPTION, "%s: --sheet is for workbooks", t->source);
    }
    if (t->columns == 0) {
        return LINE_FAIL(t, 1, error,
                         "the table is empty; it needs columns and a row for each job");
    }
    t->lines[HEADER_ROW] = 1;
    kb_code code = table_check_size(t, error);
    for (size_t row = HEADER_ROW; code == KB_OK && row <= t->rows; row++) {
        code = add_row(t, row, &grid->cells[row * t->columns]) ? KB_OK : out_of_memory(error);
    }
    code = code == KB_OK ? units_join_headings(t, error) : code;
    return code == KB_OK ? sheet_add_lookups(t, &settings, error) : code;
}

kb_code kb_instance_read_csv(FILE *stream, const char *source, const kb_options *options,
                             kb_instance **instance, kb_error *error) {
    table t;
    kb_code code = table_from_stream(stream, source, options, false, &t, error);
    return instance_from_table(code, &t, options, instance, error);
}

kb_code kb_instance_from_grid(const kb_grid *grid, const kb_options *options,
                              kb_instance **instance, kb_error *error) {
    table t;
    kb_code code = table_from_grid(grid, options, &t, error);
    return instance_from_table(code, &t, options, instance, error);
}

kb_code kb_instance_from_columns(const kb_column *columns, size_t column_count, size_t row_count,
                                 const kb_options *options, kb_instance **instance,
                                 kb_error *error) {
    table t;
    kb_code code = table_from_columns(columns, column_count, row_count, &t, error);
    read_settings settings = settings_of(options, false);
    code = code == KB_OK ? sheet_add_lookups(&t, &settings, error) : code;
    return instance_from_table(code, &t, options, instance, error);
}

/* Frees the table and passes a failure on, as instance_from_table does. */
static kb_code shop_file_from_table(kb_code code, table *t, const kb_options *options, FILE *out,
                                    kb_error *error) {
    read_settings settings = settings_of(options, true);
    code = code == KB_OK ? shop_file_propose(t, options_or_defaults(options), &settings, out, error)
                         : code;
    table_free(t);
    return code == KB_OK ? finish_writing(out, error) : code;
}

kb_code kb_shop_file_write(FILE *sheet, const char *source, const kb_options *options, FILE *out,
                           kb_error *error) {
    table t;
    kb_code code = table_from_stream(sheet, source, options, true, &t, error);
    return shop_file_from_table(code, &t, options, out, error);
}

kb_code kb_shop_file_write_for_grid(const kb_grid *grid, const kb_options *options, FILE *out,
                                    kb_error *error) {
    table t;
    kb_code code = table_from_grid(grid, options, &t, error);
    return shop_file_from_table(code, &t, options, out, error);
}

kb_code kb_options_write(const kb_options *options, FILE *stream, kb_error *error) {
    shop_file_write_options(options, stream);
    return finish_writing(stream, error);
}

const char *kb_options_text(const kb_options *options, const char *name, size_t index) {
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        const option_row *row = option_row_of(id);
        if (option_given(options, id) && strcmp(row->info.name, name) == 0) {
            if (row->type == VALUE_CHOICE) {
                return index == 0 ? row->info.choice((size_t)option_number(options, id)) : NULL;
            }
            const text_list *texts = option_list(options, id);
            return index < texts->count ? text_at(texts, index) : NULL;
        }
    }
    return NULL;
}

void kb_instance_free(kb_instance *instance) {
    if (instance != NULL) {
        free(instance->source);
        text_list_free(&instance->notes);
        text_list_free(&instance->side_files);
        text_list_free(&instance->reading);
        text_list_free(&instance->carried.headings);
        text_list_free(&instance->carried.cells);
        free(instance->assembly_name);
        frame_free(&instance->frame);
        assembly_free(&instance->assembly);
        shop_instance_free(&instance->just_in_time);
        free(instance);
    }
}

const char *kb_instance_note(const kb_instance *instance, size_t index) {
    return index < instance->notes.count ? text_at(&instance->notes, index) : NULL;
}
