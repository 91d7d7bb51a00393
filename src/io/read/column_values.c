#include "io/read/column_values.h"

#include "base/error.h"
#include "base/name_forms.h"

#include <stdlib.h>
#include <string.h>

bool column_index_init(column_index *index, const table *t, size_t column) {
    *index = (column_index){.cells = {t->rows, calloc(t->rows, sizeof(size_t)), t->cells.bytes, 0}};
    for (size_t row = 1; index->cells.offsets != NULL && row <= t->rows; row++) {
        index->cells.offsets[row - 1] = t->cells.offsets[row * t->columns + column];
    }
    return index->cells.offsets != NULL && text_index_init(&index->sorted, &index->cells);
}

void column_index_free(column_index *index) {
    text_index_free(&index->sorted);
    free(index->cells.offsets);
}

size_t column_index_row(const column_index *index, const char *text) {
    size_t place = 0;
    return text_index_find(&index->sorted, text, &place) ? place + 1 : HEADER_ROW;
}

column_sample column_sample_of(const table *t, size_t column, size_t most) {
    column_sample sample = {0};
    for (size_t row = 1; row <= t->rows && !sample.has_more; row++) {
        size_t same = 0;
        while (same < sample.count &&
               strcmp(sample.values[same], table_cell(t, row, column)) != 0) {
            same++;
        }
        sample.has_more = same == most;
        if (same == sample.count && !sample.has_more) {
            sample.values[sample.count++] = table_cell(t, row, column);
        }
    }
    return sample;
}

sample_text column_sample_text(const table *t, size_t column, size_t most) {
    column_sample sample = column_sample_of(t, column, most);
    sample_text shown = {""};
    for (size_t i = 0; i < sample.count + sample.has_more; i++) {
        const char *value = i < sample.count ? sample.values[i] : "...";
        const char *quote = *value == '\0' || strchr(value, ',') != NULL ? "\"" : "";
        size_t used = strlen(shown.text);
        snprintf(shown.text + used, sizeof shown.text - used, "%s%s%.36s%s", i > 0 ? ", " : "",
                 quote, value, quote);
    }
    return shown;
}

kb_code column_number_names(const table *t, size_t column, text_list *names, int *numbers,
                            kb_error *error) {
    text_list folded = {0};
    text_index index = {0};
    bool has_room = true;
    for (size_t row = 1; has_room && row <= t->rows; row++) {
        has_room = name_add_folded(&folded, table_cell(t, row, column));
    }
    kb_code code = has_room && text_index_init(&index, &folded) ? KB_OK : out_of_memory(error);
    for (size_t place = 0; code == KB_OK && place < t->rows; place++) {
        size_t first = place;
        text_index_find(&index, text_at(&folded, place), &first);
        const char *name = table_cell(t, place + 1, column);
        const char *first_name = table_cell(t, first + 1, column);
        numbers[place] = first == place ? (int)names->count : numbers[first];
        if (first == place) {
            code = table_name(t, place + 1, column, names, error);
        } else if (!names_look_same(name, first_name)) {
            code = TABLE_FAIL(t, place + 1, column, error,
                              "\"%.60s\" and \"%.60s\" could be one name or two; spell them the "
                              "same, or rename one",
                              first_name, name);
        }
    }
    text_index_free(&index);
    text_list_free(&folded);
    return code;
}
