#include "io/read/changeovers.h"

#include "base/error.h"
#include "base/name_forms.h"
#include "io/read/decimal_mark.h"
#include "io/read/open_points.h"
#include "io/read/sheet_file.h"

#include <math.h>
#include <stdlib.h>

enum { UNKNOWN_FAMILY = -1 };

/* Until all files are read, a family goes by 1 + its first operation. */
typedef struct {
    const machine_park *park;
    plant *site;
    text_list keys; /* by operation: its machine's number and its family's folded name */
    text_index index;
    bool *is_listed; /* by family */
    header file;
    const char *unused; /* a file that has nothing for these jobs, or NULL */
    bool lacks_memory;
    kb_error *error;
} changeover_reader;

static bool add_key(text_list *keys, int machine, const char *family) {
    char key[2 * KEY_SIZE];
    snprintf(key, sizeof key, "%d %s", machine, family);
    return name_add_folded(keys, key);
}

static bool is_blank(const char *cell) {
    return *cell == '\0' || cell_is_dash(cell);
}

static int family_called(changeover_reader *self, int machine, const char *name) {
    text_list key = {0};
    size_t first = 0;
    self->lacks_memory |= !add_key(&key, machine, name);
    bool is_known = key.count > 0 && text_index_find(&self->index, text_at(&key, 0), &first);
    text_list_free(&key);
    return is_blank(name) ? NO_FAMILY : is_known ? (int)first + 1 : UNKNOWN_FAMILY;
}

/* A file may name families that no job has this time. An empty cell leaves the job's own setup. */
static kb_code add_changeover(changeover_reader *self, int machine, const char *from,
                              const char *to, size_t row, size_t column) {
    changeover added = {0, machine, family_called(self, machine, from),
                        family_called(self, machine, to)};
    const header *file = &self->file;
    const char *cell = table_cell(file->t, row, column);
    amount time = {0, 0, 1};
    if (is_blank(cell)) {
        return KB_OK;
    }
    const char *fault = amount_read(file, &file->columns[column], cell, NULL, &time);
    fault = fault == NULL && time.units < 0 ? "is negative" : fault;
    if (fault == NULL && file->columns[column].units.unit != UNIT_UNKNOWN &&
        file->frame->unit == UNIT_UNKNOWN) {
        fault = "has a unit, which needs --unit for the other times";
    }
    if (fault == NULL && added.from != UNKNOWN_FAMILY && added.to > NO_FAMILY) {
        plant *site = self->site;
        changeover *all =
            with_room(site->changeovers, (size_t)site->changeover_count, 1, sizeof added);
        if (all == NULL) {
            return out_of_memory(self->error);
        }
        fault = amount_in_unit(time, self->park->unit, &added.time) ? NULL : "is too large";
        site->changeovers = all;
        all[site->changeover_count++] = added;
        self->is_listed[added.from] = self->is_listed[added.to] = true;
    } else if (fault == NULL && added.to > NO_FAMILY) {
        double length = (double)time.units / pow(10, time.decimals) / (double)time.divisor;
        self->lacks_memory |= !family_list_add(&self->park->instance->families.absent, from,
                                               (named_family){machine, added.to, length});
    }
    return fault == NULL
               ? KB_OK
               : TABLE_FAIL(file->t, row, column, self->error, "\"%.60s\" %s", cell, fault);
}

static kb_code read_machine(const changeover_reader *self, size_t row, size_t column,
                            int *machine) {
    const char *name = column != NO_COLUMN ? table_cell(self->file.t, row, column) : NULL;
    *machine = name != NULL ? machine_called(self->park, span_of(name)) : *machine;
    if (*machine != NO_MACHINE) {
        return KB_OK;
    }
    return name != NULL ? TABLE_FAIL(self->file.t, row, column, self->error,
                                     "the shop has no machine \"%.60s\"", name)
                        : TABLE_FAIL(self->file.t, HEADER_ROW, NO_COLUMN, self->error,
                                     "say whose changeovers these are, in a column called machine, "
                                     "or as in --changeovers paint=FILE");
}

static kb_code settle_numbers(changeover_reader *self) {
    decimal_mark_settle(&self->file);
    self->lacks_memory |= self->file.open.lacks_memory;
    return has_open_points(&self->file)
               ? FAIL(self->error, KB_ERROR_INPUT, "%s", self->file.open.points->message)
               : KB_OK;
}

static kb_code read_list(changeover_reader *self, int machine, size_t from, size_t to) {
    header *file = &self->file;
    size_t machines = header_take(file, header_find(file, "machine"), "machine");
    size_t times = NO_COLUMN;
    for (size_t column = 0; column < file->t->columns; column++) {
        bool fits = column != from && column != to && column != machines &&
                    (file->t->columns == 3 + (machines != NO_COLUMN) ||
                     strcmp(header_key(file, column), "time") == 0);
        times = fits ? header_take(file, column, "setup") : times;
    }
    if (times == NO_COLUMN) {
        return TABLE_FAIL(file->t, HEADER_ROW, NO_COLUMN, self->error,
                          "there is no column called time");
    }
    kb_code code = settle_numbers(self);
    for (size_t row = 1; code == KB_OK && row <= file->t->rows; row++) {
        code = read_machine(self, row, machines, &machine);
        const char *next = table_cell(file->t, row, to);
        if (code == KB_OK && (is_blank(next) || table_cell(file->t, row, times)[0] == '\0')) {
            code = TABLE_FAIL(file->t, row, is_blank(next) ? to : times, self->error,
                              "the cell is empty, but needs a value");
        }
        code = code == KB_OK
                   ? add_changeover(self, machine, table_cell(file->t, row, from), next, row, times)
                   : code;
    }
    return code;
}

/* A row is from its first cell's family, and a column to its heading's, unless the corner begins
 * with "to". The corner may also name the machine, and give the unit. */
static kb_code read_matrix(changeover_reader *self, int machine) {
    header *file = &self->file;
    int named = machine_called(self->park, span_of(header_heading(file, 0)));
    machine = named != NO_MACHINE ? named : machine;
    bool is_turned =
        strncmp(header_key(file, 0), "to", 2) == 0 && strstr(header_key(file, 0), "from") != NULL;
    for (size_t column = 1; column < file->t->columns; column++) {
        file->columns[header_take(file, column, "setup")].units = file->columns->units;
    }
    kb_code code = read_machine(self, HEADER_ROW, NO_COLUMN, &machine);
    code = code == KB_OK ? settle_numbers(self) : code;
    for (size_t column = 1; column < file->t->columns; column++) {
        const char *of_column = header_heading(file, column);
        for (size_t row = 1; code == KB_OK && row <= file->t->rows; row++) {
            const char *of_row = table_cell(file->t, row, 0);
            code = add_changeover(self, machine, is_turned ? of_column : of_row,
                                  is_turned ? of_row : of_column, row, column);
        }
    }
    return code;
}

/* A file need not name its machine if the shop has only one. */
static kb_code read_file(changeover_reader *self, const char *setting) {
    const header *h = self->park->h;
    const char *equals = strchr(setting, '=');
    int machine = equals != NULL
                      ? machine_called(self->park, (span){setting, (size_t)(equals - setting)})
                      : NO_MACHINE;
    const char *path = machine != NO_MACHINE ? equals + 1 + strspn(equals + 1, " ") : setting;
    machine = self->park->machines == 1 ? 0 : machine;
    read_settings plain = *h->settings;
    plain.assigned = plain.ignored = plain.accepted = plain.units = &(text_list){0};
    table t;
    time_frame unused;
    int before = self->site->changeover_count;
    kb_code code = sheet_read_side_file(h->t, path, &plain, &t, self->error);
    if (code == KB_OK) {
        code = header_init(&self->file, &t, &plain, &unused, self->error);
        self->file.frame = h->frame;
        size_t from = code == KB_OK ? header_find(&self->file, "from") : NO_COLUMN;
        size_t to = code == KB_OK ? header_find(&self->file, "to") : NO_COLUMN;
        if (code == KB_OK) {
            code = from != NO_COLUMN && to != NO_COLUMN ? read_list(self, machine, from, to)
                                                        : read_matrix(self, machine);
        }
        header_free(&self->file);
    }
    if (code == KB_OK && self->site->changeover_count == before && t.rows > 0) {
        self->unused = path;
    }
    table_free(&t);
    return code;
}

static int compare_changeovers(const void *one, const void *other) {
    const changeover *a = one;
    const changeover *b = other;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

static kb_code refuse_contradictions(const changeover_reader *self, const char *const *families) {
    const plant *site = self->site;
    if (site->changeover_count > 0) {
        qsort(site->changeovers, (size_t)site->changeover_count, sizeof(changeover),
              compare_changeovers);
    }
    for (int i = 1; i < site->changeover_count; i++) {
        const changeover *each = &site->changeovers[i];
        if (compare_changeovers(each - 1, each) == 0 && each[-1].time != each->time) {
            return FAIL(self->error, KB_ERROR_INPUT,
                        "--changeovers gives two times from \"%.60s\" to \"%.60s\" on %.60s",
                        each->from != NO_FAMILY ? families[each->from - 1] : "",
                        families[each->to - 1],
                        text_at(&self->park->instance->machine_names, (size_t)each->machine));
        }
    }
    return KB_OK;
}

/* On each machine the families that the changeovers name get the lowest numbers. */
static kb_code number_families(const changeover_reader *self, int *numbers) {
    plant *site = self->site;
    int counts[PLANT_MAX_STATIONS] = {0};
    for (int listed = true; listed >= false; listed--) {
        for (int o = 0; o < site->operation_count; o++) {
            const plant_operation *op = &site->operations[o];
            if (op->machine != NO_MACHINE && op->family == o + 1 &&
                self->is_listed[o + 1] == listed) {
                numbers[o + 1] = ++counts[op->machine];
            }
            if (listed && numbers[o + 1] > PLANT_MAX_LISTED_FAMILIES) {
                return FAIL(self->error, KB_ERROR_INPUT,
                            "--changeovers names too many families of one machine: the limit is %d",
                            PLANT_MAX_LISTED_FAMILIES);
            }
        }
    }
    for (int o = 0; o < site->operation_count; o++) {
        site->operations[o].family = numbers[site->operations[o].family];
    }
    for (int i = 0; i < site->changeover_count; i++) {
        site->changeovers[i].from = numbers[site->changeovers[i].from];
        site->changeovers[i].to = numbers[site->changeovers[i].to];
    }
    return KB_OK;
}

/* `numbers` is as number_families leaves it. Without families or changeovers, no name matters. */
static bool keep_names(const changeover_reader *self, const char *const *families,
                       const int *numbers) {
    const header *h = self->park->h;
    family_names *kept = &self->park->instance->families;
    bool have_meaning = h->settings->changeovers->count > 0;
    for (size_t column = 0; column < h->t->columns; column++) {
        have_meaning |= header_names_families(h, column);
    }
    for (size_t i = 0; i < kept->absent.names.count; i++) {
        kept->absent.items[i].family = numbers[kept->absent.items[i].family];
    }
    bool has_room = true;
    for (int o = 0; have_meaning && has_room && o < self->site->operation_count; o++) {
        named_family own = {self->site->operations[o].machine, numbers[o + 1], 0};
        has_room = own.family == NO_FAMILY || family_list_add(&kept->present, families[o], own);
    }
    return has_room;
}

/* A family that is missing from a machine's changeovers may be misspelt in either file. */
static void note_unlisted(const changeover_reader *self, const char *const *families) {
    bool is_untold[PLANT_MAX_STATIONS] = {false};
    for (int i = 0; i < self->site->changeover_count; i++) {
        is_untold[self->site->changeovers[i].machine] = true;
    }
    for (int o = 0; o < self->site->operation_count; o++) {
        const plant_operation *op = &self->site->operations[o];
        if (op->machine != NO_MACHINE && is_untold[op->machine] && !self->is_listed[op->family]) {
            is_untold[op->machine] = false;
            add_note(self->park->h, HEADER_ROW, NO_COLUMN,
                     "--changeovers has no time to or from \"%.60s\" on %.60s, so such jobs keep "
                     "their own setup",
                     families[o],
                     text_at(&self->park->instance->machine_names, (size_t)op->machine));
        }
    }
    if (self->unused != NULL) {
        add_note(self->park->h, HEADER_ROW, NO_COLUMN,
                 "no changeover in %.200s is between families of these jobs", self->unused);
    }
}

kb_code changeovers_read(const machine_park *park, const char *const *families, bool remarks,
                         plant *site, kb_error *error) {
    size_t count = (size_t)site->operation_count;
    changeover_reader self = {park, site, .is_listed = calloc(count + 1, sizeof(bool)),
                              .error = error};
    family_names_free(&park->instance->families);
    int *numbers = calloc(count + 1, sizeof *numbers);
    bool has_room = self.is_listed != NULL && numbers != NULL;
    for (size_t o = 0; has_room && o < count; o++) {
        has_room = add_key(&self.keys, site->operations[o].machine, families[o]);
    }
    kb_code code =
        has_room && text_index_init(&self.index, &self.keys) ? KB_OK : out_of_memory(error);
    for (size_t o = 0, first = 0; code == KB_OK && o < count; o++) {
        text_index_find(&self.index, text_at(&self.keys, o), &first);
        site->operations[o].family = (int)first + 1;
        if (site->operations[o].machine != NO_MACHINE &&
            !names_look_same(families[first], families[o])) {
            code = FAIL(error, KB_ERROR_INPUT,
                        "%s: \"%.60s\" and \"%.60s\" could be one family or two; spell them the "
                        "same, or rename one",
                        park->h->t->source, families[first], families[o]);
        }
    }
    const text_list *settings = park->h->settings->changeovers;
    for (size_t i = 0; code == KB_OK && i < settings->count; i++) {
        code = read_file(&self, text_at(settings, i));
    }
    code = code == KB_OK && self.lacks_memory ? out_of_memory(error) : code;
    code = code == KB_OK ? refuse_contradictions(&self, families) : code;
    if (code == KB_OK && remarks) {
        note_unlisted(&self, families);
    }
    code = code == KB_OK ? number_families(&self, numbers) : code;
    code = code == KB_OK && !keep_names(&self, families, numbers) ? out_of_memory(error) : code;
    text_index_free(&self.index);
    text_list_free(&self.keys);
    free(self.is_listed);
    free(numbers);
    return code;
}
