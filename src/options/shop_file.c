#include "options/shop_file.h"

#include "base/error.h"
#include "io/read/text_file.h"
#include "kitbound/names.h"
#include "options/shop_value.h"

#include <errno.h>
#include <ini.h>
#include <stdlib.h>

typedef struct {
    shop_file *shop;
    kb_task task;
    table origin; /* names the file in messages */
    kb_code code;
    kb_error *error;
    const char *rest;
    size_t line_number;
    span line; /* empty once its option is taken */
    size_t first_lines[OPTION_COUNT];
    size_t open_count;
    size_t listed_count;
    char open_lines[sizeof(kb_error) * 2 / 3];
} shop_reader;

#define REFUSE_LINE(self, ...)                                                                     \
    LINE_FAIL(&(self)->origin, (self)->line_number, (self)->error, __VA_ARGS__)

static int shown_length(span text) {
    enum { MOST_SHOWN = 60 };
    return text.length < MOST_SHOWN ? (int)text.length : MOST_SHOWN;
}

static void list_open_line(shop_reader *self) {
    char *end = self->open_lines + strlen(self->open_lines);
    size_t room = sizeof self->open_lines - (size_t)(end - self->open_lines);
    size_t length =
        (size_t)snprintf(end, room, "%sline %zu (%.*s)", self->open_count > 0 ? ", " : "",
                         self->line_number, shown_length(self->line), self->line.start);
    if (length < room && self->listed_count == self->open_count) {
        self->listed_count++;
    } else {
        *end = '\0';
    }
    self->open_count++;
}

static kb_code refuse_open_lines(const shop_reader *self) {
    char more[48] = "";
    if (self->listed_count < self->open_count) {
        snprintf(more, sizeof more, " and %zu more", self->open_count - self->listed_count);
    }
    return FAIL(self->error, KB_ERROR_OPTION, "%.200s: no plan while a ? is left; fill in %s%s",
                self->origin.source, self->open_lines, more);
}

static kb_code refuse_name(shop_reader *self, const char *name) {
    const char *meant = NULL;
    for (option_id id = 0; id < OPTION_COUNT; id++) {
        if (id != OPTION_SHOP &&
            (option_is_for(id, KB_TASK_SOLVE) || option_is_for(id, KB_TASK_COMPARE))) {
            meant = kb_likelier_name(name + strspn(name, "-"), option_row_of(id)->info.name, meant);
        }
    }
    return meant != NULL
               ? REFUSE_LINE(self, "unknown option \"%.60s\"; did you mean %s?", name, meant)
               : REFUSE_LINE(self,
                             "unknown option \"%.60s\"; a shop file takes those of kitbound solve "
                             "--help, except the ones that choose the output",
                             name);
}

static kb_code take_value(shop_reader *self, option_id id, span written) {
    const option_row *row = option_row_of(id);
    if (id == OPTION_SHOP) {
        return REFUSE_LINE(self, "a shop file cannot name another");
    }
    if (self->first_lines[id] > 0 && !option_repeats(id) && !option_lists_headings(id)) {
        return REFUSE_LINE(self, "%s is already set on line %zu; keep one of the two",
                           row->info.name, self->first_lines[id]);
    }
    if (shop_value_has_remark(id, written)) {
        return REFUSE_LINE(self, "a remark needs a line of its own; if the # belongs to a name, "
                                 "put that name in double quotes");
    }
    self->first_lines[id] = self->line_number;
    char *text = shop_value_unquote(id, written);
    kb_error cause;
    kb_code code = text != NULL ? option_value_add(row, text, &self->shop->values[id], &cause)
                                : KB_ERROR_MEMORY;
    free(text);
    if (code == KB_ERROR_MEMORY) {
        return out_of_memory(self->error);
    }
    return code == KB_OK ? KB_OK : REFUSE_LINE(self, "%s", cause.message);
}

/* The line up to and with the sign at which inih ends the name. */
static span head_of(span line) {
    size_t length = strcspn(line.start, "=:\r\n") + 1;
    return (span){line.start, length < line.length ? length : line.length};
}

static int take_option(void *context, const char *section, const char *name, const char *value) {
    (void)section;
    shop_reader *self = context;
    if (name == NULL || value == NULL) {
        return false;
    }
    span head = head_of(self->line);
    span written = span_trim((span){span_end(head), self->line.length - head.length});
    option_id id = option_called(name, self->task);
    if (strcmp(name, "?") == 0 || shop_value_is_open(written)) {
        list_open_line(self);
    } else if (id != OPTION_COUNT) {
        self->code = take_value(self, id, written);
    } else if (option_called(name, KB_TASK_SOLVE) == OPTION_COUNT &&
               option_called(name, KB_TASK_COMPARE) == OPTION_COUNT) {
        self->code = refuse_name(self, name);
    }
    self->line.length = 0;
    return self->code == KB_OK;
}

/* inih cuts long lines, cuts a value at " ;" and joins indented lines, by switches that belong to
 * the whole process. So it gets each line trimmed and without its value. The parse ends at a line
 * from which inih took no option. */
static char *give_line(char *room, int size, void *context) {
    shop_reader *self = context;
    if (self->code != KB_OK || self->line.length > 0 || *self->rest == '\0') {
        return NULL;
    }
    span line = line_at(self->rest);
    self->rest = after_line(line);
    self->line_number++;
    self->line = span_trim(line);
    self->line.length = self->line.start[0] == '#' ? 0 : self->line.length;
    snprintf(room, (size_t)size, "%.*s\n", (int)head_of(self->line).length, self->line.start);
    return room;
}

static kb_code read_lines(shop_reader *self, const char *text) {
    enum { INIH_LACKS_MEMORY = -2 };
    self->rest = text;
    if (ini_parse_stream(give_line, self, take_option, self) == INIH_LACKS_MEMORY) {
        return out_of_memory(self->error);
    }
    if (self->line.length > 0) {
        return REFUSE_LINE(self, "\"%.*s\" %s", shown_length(self->line), self->line.start,
                           self->line.start[0] == '['
                               ? "starts a section, but a shop file has none"
                               : "is neither name = value nor a comment, which starts with #");
    }
    return self->code == KB_OK && self->open_count > 0 ? refuse_open_lines(self) : self->code;
}

static shop_file *shop_file_new(const char *path) {
    const char *slash = strrchr(path, '/');
    span folder =
        slash == NULL ? span_of(".") : (span){path, slash > path ? (size_t)(slash - path) : 1};
    shop_file *shop = calloc(1, sizeof *shop + folder.length + 1);
    if (shop != NULL) {
        memcpy(shop->folder, folder.start, folder.length);
    }
    return shop;
}

kb_code shop_file_read(const char *path, kb_task task, shop_file **shop, kb_error *error) {
    *shop = shop_file_new(path);
    if (*shop == NULL) {
        return out_of_memory(error);
    }
    FILE *stream = fopen(path, "rbe");
    if (stream == NULL) {
        return system_failure(error, errno == ENOMEM ? KB_ERROR_MEMORY : KB_ERROR_OPTION, path);
    }
    kb_error cause;
    shop_reader self = {*shop, task, {.source = path}, .error = &cause};
    text_file file = {.t = &self.origin, .error = &cause};
    kb_code code = text_file_read_plain(&file, stream);
    fclose(stream);
    code = code == KB_OK ? read_lines(&self, file.bytes) : code;
    free(file.bytes);
    table_free(&self.origin);
    code = code == KB_ERROR_INPUT ? KB_ERROR_OPTION : code;
    return code == KB_OK ? KB_OK : FAIL(error, code, "%s", cause.message);
}

void shop_file_free(shop_file *shop) {
    for (option_id id = 0; shop != NULL && id < OPTION_COUNT; id++) {
        text_list_free(&shop->values[id].list);
        text_list_free(&shop->joined[id]);
    }
    free(shop);
}
