#include "io/workbook/worksheet.h"

#include "io/workbook/number_format.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

enum { LAST_ROW = 1 << 20, MOST_TEXT_BYTES = MOST_PART_MIB << 20, MOST_MERGED_CELLS = 1 << 24 };

/* Each cell holds 1 + its place in the reader's texts, or 0 if it is empty. */
typedef struct {
    size_t number;
    uint32_t *cells;
} sheet_row;

typedef struct {
    workbook *book;
    sheet_request request;
    text_list texts;
    sheet_row *rows; /* those that are not empty */
    size_t row_count;
    size_t width;
    size_t hidden_rows;
    size_t merged_cells;
    /* The cell in progress. Rows count from 1, and so do columns. */
    size_t row;
    size_t column;
    bool is_hidden;
    char type;
    size_t style;
    bool has_formula;
    bool has_value;
    string_builder value;
} sheet_reader;

static const char *take_place(const char *at, size_t *row, size_t *column) {
    *column = 0;
    for (; *at >= 'A' && *at <= 'Z' && *column < LAST_ROW; at++) {
        *column = 26 * *column + (size_t)(*at - 'A') + 1;
    }
    char *end = NULL;
    *row = strtoul(at, &end, 10);
    return end;
}

static void pass_limit(sheet_reader *self, const char *cause) {
    self->book->parts.has_enough = self->request.stops_early;
    if (!self->request.stops_early) {
        package_refuse(&self->book->parts, cause);
    }
}

/* Returns 1 + the text's place, or 0 when memory runs out. */
static uint32_t keep_text(sheet_reader *self, const char *text) {
    return package_check_memory(&self->book->parts, text_list_add(&self->texts, text))
               ? (uint32_t)self->texts.count
               : 0;
}

static void store(sheet_reader *self, const char *text) {
    package *parts = &self->book->parts;
    size_t last = self->row_count > 0 ? self->rows[self->row_count - 1].number : 0;
    if (self->row < last || self->row == 0 || self->row > LAST_ROW || self->column == 0) {
        package_refuse(parts, "the workbook's rows are out of order; open it and save it again");
    } else if (self->column > self->request.most_columns ||
               self->texts.byte_count > MOST_TEXT_BYTES) {
        pass_limit(self, "the sheet has too many columns, or too much text");
    } else if (self->row > last && self->row_count == self->request.most_rows) {
        pass_limit(self, "the sheet has too many rows");
    } else {
        if (self->row > last) {
            self->rows[self->row_count++] =
                (sheet_row){self->row, calloc(self->request.most_columns, sizeof(uint32_t))};
            self->hidden_rows += self->is_hidden;
        }
        uint32_t *cells = self->rows[self->row_count - 1].cells;
        if (package_check_memory(parts, cells != NULL) && cells != NULL) {
            cells[self->column - 1] = keep_text(self, text);
        }
        self->width = self->column > self->width ? self->column : self->width;
    }
}

static void end_cell(sheet_reader *self) {
    const workbook *book = self->book;
    char shown[SHOWN_SIZE];
    const char *text = self->value.text;
    if (!self->has_value) {
        text = self->has_formula ? "=(no saved value)" : "";
    } else if (self->type == 's') {
        size_t place = strtoul(text, NULL, 10);
        text = place < book->strings.count ? text_at(&book->strings, place) : "#REF!";
    } else if (self->type == 'b') {
        text = *text == '1' ? "TRUE" : "FALSE";
    } else if (self->type == 'n') {
        number_show(text,
                    self->style < book->formats.count ? text_at(&book->formats, self->style) : "",
                    book->counts_from_1904, shown);
        char *point = strchr(shown, '.');
        if (point != NULL) {
            *point = self->request.decimal_mark;
        }
        text = shown;
    }
    if (text[strspn(text, " \t\r\n")] != '\0') {
        store(self, text);
    }
}

static const char *text_in(const sheet_reader *self, const sheet_row *row, size_t column) {
    return row->cells[column] > 0 ? text_at(&self->texts, row->cells[column] - 1) : "";
}

static void pass_heading_down(sheet_reader *self, const char *heading, sheet_row *below,
                              size_t first, size_t last) {
    const char *added = self->request.passed_down(heading);
    for (size_t column = first; added != NULL && column <= last && column < self->width; column++) {
        const char *own = text_in(self, below, column);
        if (*own != '\0' && strchr("0123456789-", *own) == NULL &&
            self->request.passed_down(own) == NULL) {
            char text[512];
            snprintf(text, sizeof text, "%.400s (%s)", own, added);
            below->cells[column] = keep_text(self, text);
        }
    }
}

/* Only the first cell of a merged range has the value, but it holds for each row. */
static void merge(sheet_reader *self, const char *range) {
    size_t rows[2];
    size_t columns[2];
    range = take_place(range, &rows[0], &columns[0]);
    take_place(range + (*range == ':'), &rows[1], &columns[1]);
    sheet_row *top = self->rows;
    sheet_row *end = self->rows + self->row_count;
    self->merged_cells += self->row_count + self->width;
    while (top < end && top->number != rows[0]) {
        top++;
    }
    if (self->merged_cells > MOST_MERGED_CELLS || self->texts.byte_count > MOST_TEXT_BYTES) {
        pass_limit(self, "the sheet has too many merged cells");
    }
    if (top == end || columns[0] == 0 || columns[0] > self->width) {
        return;
    }
    sheet_row *below = top + 1;
    for (; below < end && below->number <= rows[1]; below++) {
        below->cells[columns[0] - 1] = top->cells[columns[0] - 1];
    }
    if (below < end && below->number == rows[1] + 1 && columns[1] > columns[0]) {
        pass_heading_down(self, text_in(self, top, columns[0] - 1), below, columns[0] - 1,
                          columns[1] - 1);
    }
}

static void open_element(void *context, const char *name, const char **attributes) {
    sheet_reader *self = context;
    const char *place = xml_attribute(attributes, "r");
    if (strcmp(name, "row") == 0) {
        self->row = *place != '\0' ? strtoul(place, NULL, 10) : self->row + 1;
        self->column = 0;
        self->is_hidden = strpbrk(xml_attribute(attributes, "hidden"), "1t") != NULL;
    } else if (strcmp(name, "c") == 0) {
        self->column++;
        if (*place != '\0') {
            take_place(place, &self->row, &self->column);
        }
        const char *type = xml_attribute(attributes, "t");
        self->type = (strcmp(type, "str") == 0 ? "t" : type)[0];
        self->type = (char)(self->type == '\0' ? 'n' : self->type);
        self->style = strtoul(xml_attribute(attributes, "s"), NULL, 10);
        self->has_formula = self->has_value = false;
        self->value.length = 0;
        self->value.text[0] = '\0';
    } else if (strcmp(name, "mergeCell") == 0) {
        merge(self, xml_attribute(attributes, "ref"));
    }
    string_open(&self->value, name);
}

static void close_element(void *context, const char *name, const char *text) {
    sheet_reader *self = context;
    bool is_value = strcmp(name, "v") == 0;
    self->has_formula |= strcmp(name, "f") == 0;
    self->has_value |= strcmp(name, "t") == 0 || (is_value && (*text != '\0' || self->type == 't'));
    string_close(&self->value, is_value ? "t" : name, text);
    if (strcmp(name, "c") == 0) {
        end_cell(self);
    }
}

static void write_cell(const char *text, FILE *out) {
    bool is_quoted = strpbrk(text, ",\"#`") != NULL;
    fputs(is_quoted ? "\"" : "", out);
    for (; *text != '\0'; text++) {
        fputs(*text == '"' ? "\"" : "", out);
        fputc(*text == '\n' || *text == '\r' ? ' ' : *text, out);
    }
    fputs(is_quoted ? "\"" : "", out);
}

static void write_rows(sheet_reader *self, FILE *out) {
    size_t line = 1;
    for (const sheet_row *row = self->rows;
         row < self->rows + self->row_count && self->book->parts.code == KB_OK; row++) {
        for (; line < row->number; line++) {
            fputc('\n', out);
        }
        for (size_t column = 0; column < self->width; column++) {
            fputs(column > 0 ? "," : "", out);
            write_cell(text_in(self, row, column), out);
        }
        if (ftell(out) > MOST_TEXT_BYTES) {
            package_refuse(&self->book->parts, "the sheet has too much text");
        }
    }
}

sheet_text worksheet_read(workbook *book, size_t sheet, sheet_request request) {
    sheet_reader self = {book, request, .rows = calloc(request.most_rows, sizeof(sheet_row))};
    sheet_text read = {0};
    size_t size = 0;
    FILE *out = open_memstream(&read.text, &size);
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (package_check_memory(&book->parts,
                             self.rows != NULL && out != NULL && plain != (locale_t)0)) {
        locale_t before = uselocale(plain);
        package_parse(&book->parts, text_at(&book->sheet_parts, sheet),
                      (xml_handlers){open_element, close_element, &self});
        uselocale(before);
        write_rows(&self, out);
        package_check_memory(&book->parts, !ferror(out));
    }
    package_check_memory(&book->parts, out != NULL && fclose(out) == 0 && read.text != NULL);
    if (plain != (locale_t)0) {
        freelocale(plain);
    }
    for (size_t row = 0; row < self.row_count; row++) {
        free(self.rows[row].cells);
    }
    free(self.rows);
    text_list_free(&self.texts);
    read.hidden_rows = self.hidden_rows;
    return read;
}
