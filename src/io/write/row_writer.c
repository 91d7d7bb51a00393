#include "io/write/row_writer.h"

#include "base/decimal.h"
#include "io/write/text_layout.h"
#include "io/write/writers.h"

#include <csv.h>
#include <math.h>
#include <stdlib.h>

void row_begin(row_writer *self) {
    self->cell_count = 0;
    if (self->form == ROW_AS_JSON) {
        put_opening(&self->out, NULL, "{");
    }
}

void row_end(row_writer *self) {
    if (self->form == ROW_AS_JSON) {
        put_closing(&self->out, "}");
    } else if (self->form != ROW_AS_KEYS) {
        fputs("\r\n", self->out.stream);
    }
}

static void begin_cell(row_writer *self) {
    fputs(self->cell_count++ > 0 ? "," : "", self->out.stream);
}

/* Does all there is to do for a header. True if the caller is to write the cell's value. */
static bool wants_cell(row_writer *self, const char *key) {
    if (self->form == ROW_AS_KEYS) {
        self->out.lacks_memory |= !text_list_add(&self->keys, key);
        return false;
    }
    begin_cell(self);
    fputs(self->form == ROW_AS_HEADER ? key : "", self->out.stream);
    return self->form == ROW_AS_CELLS;
}

static void write_cell(row_writer *self, const char *text) {
    self->out.lacks_memory |=
        text == NULL || (text[0] != '\0' && !write_text_cell(text, self->out.stream));
}

void row_put_text(row_writer *self, const char *key, const char *text) {
    if (self->form == ROW_AS_JSON) {
        put_string(&self->out, key, text);
    } else if (wants_cell(self, key) && text != NULL) {
        write_cell(self, text);
    }
}

/* `json` is NULL for null. */
static void put_plain(row_writer *self, const char *key, const char *json) {
    if (self->form == ROW_AS_JSON) {
        put_encoded(&self->out, key, json != NULL ? json : "null");
    } else if (wants_cell(self, key) && json != NULL) {
        fputs(json, self->out.stream);
    }
}

/* Jansson writes the number, whatever the locale. */
void row_put_real(row_writer *self, const char *key, double number) {
    char *text = isnan(number) ? NULL : encode_json(json_real(number), 0);
    self->out.lacks_memory |= !isnan(number) && text == NULL;
    put_plain(self, key, text);
    free(text);
}

void row_put_number(row_writer *self, const char *key, kb_decimal number, bool is_known) {
    put_plain(self, key, is_known ? format_trimmed(number).text : NULL);
}

/* Joins the names as a table of sequences has them. NULL when memory runs out. */
static char *joined(const text_list *names, const int *order) {
    bool needs_quotes = false;
    for (size_t i = 0; i < names->count; i++) {
        needs_quotes |=
            strpbrk(text_at(names, i), " \t\r\n,;\"[(=+@") != NULL || text_at(names, i)[0] == '-';
    }
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    for (size_t i = 0; out != NULL && i < names->count; i++) {
        const char *name = text_at(names, order != NULL ? (size_t)order[i] : i);
        fputs(i == 0 ? "" : needs_quotes ? "," : " ", out);
        if (needs_quotes) {
            csv_fwrite(out, name, strlen(name));
        } else {
            fputs(name, out);
        }
    }
    if (out != NULL && fclose(out) != 0) {
        free(text);
        return NULL;
    }
    return text;
}

void row_put_sequence(row_writer *self, const char *key, const text_list *names, const int *order) {
    if (self->form == ROW_AS_JSON) {
        put_opening(&self->out, key, "[");
        for (size_t i = 0; i < names->count; i++) {
            put_string(&self->out, NULL, text_at(names, order != NULL ? (size_t)order[i] : i));
        }
        put_closing(&self->out, "]");
    } else if (wants_cell(self, key)) {
        char *text = joined(names, order);
        write_cell(self, text);
        free(text);
    }
}

static void write_heading(row_writer *self, const char *heading) {
    char *text = NULL;
    bool hides_key = text_list_find(&self->keys, heading) != NULL;
    text = asprintf(&text, hides_key ? "%s (table)" : "%s", heading) >= 0 ? text : NULL;
    write_cell(self, text);
    free(text);
}

/* A number goes without the apostrophe that would keep a text such as -1 from being a formula. */
static void write_own_cell(row_writer *self, const char *cell) {
    if (isnan(decimal_parse_roughly(cell))) {
        write_cell(self, cell);
    } else {
        fputs(cell, self->out.stream);
    }
}

static void put_object(json_buffer *out, const char *key, const text_list *headings,
                       const text_list *cells) {
    put_opening(out, key, "{");
    for (size_t i = 0; i < headings->count; i++) {
        put_string(out, NULL, text_at(headings, i));
        append_json(out, ":");
        out->needs_comma = false;
        put_string(out, NULL, i < cells->count ? text_at(cells, i) : "");
    }
    put_closing(out, "}");
}

void row_put_columns(row_writer *self, const char *key, const text_list *headings,
                     const text_list *cells) {
    if (self->form == ROW_AS_JSON && headings->count > 0) {
        put_object(&self->out, key, headings, cells);
    }
    for (size_t i = 0; self->form >= ROW_AS_HEADER && i < headings->count; i++) {
        begin_cell(self);
        if (self->form == ROW_AS_HEADER) {
            write_heading(self, text_at(headings, i));
        } else if (i < cells->count) {
            write_own_cell(self, text_at(cells, i));
        }
    }
}
