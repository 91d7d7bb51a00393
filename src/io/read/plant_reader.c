#include "io/read/plant_reader.h"

#include "base/error.h"
#include "io/read/changeovers.h"
#include "io/read/number_columns.h"
#include "io/read/operation_trees.h"
#include "io/read/pauses.h"
#include "io/read/precedences.h"

#include <stdlib.h>

typedef struct {
    machine_park park;
    arena memory;
    const assembly_columns *columns;
    const operation_rows *by_operation;
    size_t width; /* the operations that one row may describe */
    size_t *rows; /* [job * machines + machine]: the operation's first row, or that of the job */
    int64_t *releases;                      /* by row, from 0 */
    int64_t *waits;                         /* [row * width + machine], from 0 */
    int64_t *own_releases;                  /* likewise, for one machine alone */
    const char **families;                  /* by operation */
    int by_route[PROBLEM_MAX_MACHINES + 1]; /* the machines, each before the one that it feeds */
    bool has_side_entry;                    /* some machine feeds one that follows the assembly */
} plant_reader;

static const machine_columns *columns_of(const plant_reader *self, int k) {
    return self->by_operation == NULL && k < self->columns->machines ? &self->columns->component[k]
                                                                     : &self->columns->assembly;
}

static bool has_trees(const plant_reader *self) {
    return self->by_operation != NULL && self->by_operation->parents != NULL;
}

static bool says_more_than_busy_times(const header *h, const assembly_columns *columns) {
    const read_settings *settings = h->settings;
    bool does = settings->counts_calendar_time || settings->is_same_order ||
                settings->stations->count + settings->down->count + settings->hours->count +
                        settings->overtime->count + settings->changeovers->count +
                        settings->routes->count >
                    0 ||
                (columns->release & columns->after & columns->family) != NO_COLUMN;
    for (int k = 0; k <= columns->machines; k++) {
        const machine_columns *own =
            k < columns->machines ? &columns->component[k] : &columns->assembly;
        does |= own->wait != NO_COLUMN || own->family != NO_COLUMN || own->release != NO_COLUMN;
    }
    return does;
}

static void find_rows(plant_reader *self) {
    size_t machines = (size_t)self->park.machines;
    const operation_rows *rows = self->by_operation;
    for (size_t row = self->park.h->t->rows; row > 0; row--) {
        size_t job = rows != NULL ? (size_t)rows->jobs[row - 1] : row - 1;
        for (size_t k = 0; k < machines; k++) {
            size_t *own = &self->rows[job * machines + k];
            *own = rows == NULL || rows->machines[row - 1] == (int)k || *own == 0 ? row : *own;
        }
    }
}

static void sort_by_route(plant_reader *self) {
    const machine_park *park = &self->park;
    int depths[PROBLEM_MAX_MACHINES + 1] = {0};
    bool is_ahead[PROBLEM_MAX_MACHINES + 1] = {false};
    int ahead = 0;
    for (int k = 0; k < park->machines; k++) {
        for (int at = k; at != NO_MACHINE; at = park->next[at]) {
            depths[k]++;
            is_ahead[k] |= at == park->machines - 1;
        }
        ahead += is_ahead[k];
    }
    self->has_side_entry = ahead + depths[park->machines - 1] - 1 < park->machines;
    for (int depth = park->machines, count = 0; depth > 0; depth--) {
        for (int k = 0; k < park->machines; k++) {
            if (depths[k] == depth) {
                self->by_route[count++] = k;
            }
        }
    }
}

static kb_code read_releases_and_waits(plant_reader *self, kb_error *error) {
    number_column times[2 * PROBLEM_MAX_MACHINES + 3] = {
        {self->columns->release, self->releases, 1, 0}};
    for (size_t k = 0; k < self->width; k++) {
        const machine_columns *own = columns_of(self, (int)k);
        times[2 * k + 1] = (number_column){own->wait, self->waits + k, self->width, 0};
        times[2 * k + 2] = (number_column){own->release, self->own_releases + k, self->width, 0};
    }
    return number_columns_read(self->park.h, times, 2 * self->width + 1, self->park.unit, error);
}

/* `name` stands for the family of an operation that has none. */
static const char *family_in(const plant_reader *self, int k, size_t row, const char *name) {
    size_t columns[] = {columns_of(self, k)->family, self->columns->family};
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        const char *cell =
            columns[i] != NO_COLUMN ? table_cell(self->park.h->t, row, columns[i]) : "";
        if (*cell != '\0' && !cell_is_dash(cell)) {
            return cell;
        }
    }
    return name;
}

/* A job skips a component machine on which it has no time, and so needs no setup there. Its parts
 * meet all the same where it is not assembled, and at the end of routes that join later. False if
 * the job has nothing here. */
static bool describe_operation(const plant_reader *self, int job, int k, plant_operation *op) {
    assembly_instance *instance = self->park.instance;
    problem *p = &instance->values;
    size_t row = self->rows[job * self->park.machines + k];
    size_t cell = (row - 1) * (size_t)self->park.machines + (size_t)k;
    *op = (plant_operation){.job = job,
                            .machine = k,
                            .parent = NO_PARENT,
                            .is_assembly = k == p->machines,
                            .release =
                                max64(max64(self->releases[row - 1], self->own_releases[cell]), 0)};
    if (k == p->machines) {
        op->duration = p->assembly[job];
        op->setup = p->setup[job];
        op->release = max64(op->release, p->parts_ready[job]);
        op->machine = p->skips_assembly[job] ? NO_MACHINE : k;
    } else {
        size_t at = (size_t)job * (size_t)p->machines + (size_t)k;
        op->duration = p->component[at] - instance->component_setup[at];
        op->setup = instance->component_setup[at] *= op->duration > 0;
        p->component[at] = op->duration + op->setup;
        op->machine = op->duration > 0 ? k : NO_MACHINE;
    }
    op->wait = op->machine != NO_MACHINE ? self->waits[cell] : 0;
    return op->machine != NO_MACHINE || k == p->machines ||
           (self->has_side_entry && self->park.next[k] == NO_MACHINE);
}

static void add_job(plant_reader *self, int job, plant *site) {
    const machine_park *park = &self->park;
    int numbers[PROBLEM_MAX_MACHINES + 1];
    for (int i = 0; i < park->machines; i++) {
        int k = self->by_route[i];
        numbers[k] = describe_operation(self, job, k, &site->operations[site->operation_count])
                         ? site->operation_count++
                         : NO_PARENT;
        if (numbers[k] != NO_PARENT) {
            self->families[numbers[k]] =
                family_in(self, k, self->rows[job * park->machines + k],
                          text_at(&park->instance->job_names, (size_t)job));
        }
    }
    for (int k = 0; k < park->machines; k++) {
        int next = park->next[k];
        while (next != NO_MACHINE && numbers[next] == NO_PARENT) {
            next = park->next[next];
        }
        if (numbers[k] != NO_PARENT && next != NO_MACHINE) {
            site->operations[numbers[k]].parent = numbers[next];
        }
    }
}

static void add_routes(plant_reader *self, plant *site) {
    find_rows(self);
    sort_by_route(self);
    for (int job = 0; job < site->job_count; job++) {
        add_job(self, job, site);
    }
}

/* An order that comes back to a machine sets it up anew, so that step is named apart. */
static const char *name_in_tree(plant_reader *self, const plant *site, int o, size_t row) {
    const assembly_instance *instance = self->park.instance;
    if (instance->operation_names.count > 0) {
        return text_at(&instance->operation_names, row - 1);
    }
    const plant_operation *op = &site->operations[o];
    const char *name = text_at(&instance->job_names, (size_t)op->job);
    bool comes_back = false;
    for (int before = o - 1; before >= 0 && site->operations[before].job == op->job; before--) {
        comes_back |= site->operations[before].machine == op->machine;
    }
    char *apart = comes_back ? ARENA_ARRAY(&self->memory, char, KEY_SIZE) : NULL;
    if (apart != NULL) {
        snprintf(apart, KEY_SIZE, "row %zu of %s", row, name);
    }
    return apart != NULL ? apart : name;
}

/* An operation with neither duration nor setup needs no machine in just-in-time shops and in steps.
 * In other job shops it queues for its machine, as an assembly of 0 does. */
static void add_trees(plant_reader *self, plant *site) {
    const operation_rows *rows = self->by_operation;
    const problem *times = &rows->by_row.values;
    assembly_instance *instance = self->park.instance;
    int order[PROBLEM_MAX_JOBS];
    int numbers[PROBLEM_MAX_JOBS];
    trees_in_order(rows, order);
    site->operation_count = times->jobs;
    for (int o = times->jobs - 1; o >= 0; o--) {
        int row = order[o];
        int job = rows->jobs[row];
        bool is_assembly = rows->assemblies[job] == row;
        bool needs_machine =
            job_span(times, row) > 0 || !(site->is_just_in_time || self->park.h->has_steps);
        numbers[row] = o;
        instance->listed[o] = (listed_operation){row, rows->machines[row]};
        site->operations[o] = (plant_operation){
            times->assembly[row],
            times->setup[row],
            max64(self->releases[row], is_assembly ? instance->values.parts_ready[job] : 0),
            self->waits[row],
            job,
            needs_machine ? rows->machines[row] : NO_MACHINE,
            rows->parents[row] != NO_PARENT ? numbers[rows->parents[row]] : NO_PARENT,
            .is_assembly = is_assembly,
            .earliness = site->is_just_in_time ? rows->earliness[row] : 0};
        site->waits_until =
            max64(site->waits_until, site->is_just_in_time ? instance->values.due[job] : 0);
    }
    for (int o = 0; o < times->jobs; o++) {
        size_t row = (size_t)order[o] + 1;
        self->families[o] = family_in(self, 0, row, name_in_tree(self, site, o, row));
    }
}

static kb_code read_calendar_dues(const plant_reader *self, kb_error *error) {
    const machine_park *park = &self->park;
    const time_frame *frame = park->h->frame;
    assembly_instance *instance = park->instance;
    const problem *p = &instance->values;
    free(instance->calendar_due);
    instance->calendar_due = calloc((size_t)p->jobs, sizeof(int64_t));
    bool fit = true;
    for (int job = 0; instance->calendar_due != NULL && job < p->jobs; job++) {
        int named = instance->operation_names.count > 0 ? self->by_operation->assemblies[job] : job;
        int64_t moment =
            frame->promised[PROMISE_DUE] != NULL ? frame->promised[PROMISE_DUE][named] : NO_MOMENT;
        if (moment == NO_MOMENT && p->due[job] != NEVER) {
            moment = frame_moment(frame, (kb_decimal){p->due[job], instance->time_decimals}, false);
            moment = p->due[job] == 0 ? frame->start : moment;
            fit &= moment != NO_MOMENT;
        }
        instance->calendar_due[job] = NEVER;
        fit = fit && (moment == NO_MOMENT ||
                      amount_in_unit(amount_of_seconds(frame, moment - frame->start), park->unit,
                                     &instance->calendar_due[job]));
    }
    return instance->calendar_due == NULL ? out_of_memory(error)
           : fit                          ? KB_OK
                                          : refuse_overflow(park->h, "times", error);
}

static kb_code fill_plant(plant_reader *self, bool is_first, plant *site, kb_error *error) {
    const machine_park *park = &self->park;
    kb_code code = read_releases_and_waits(self, error);
    (has_trees(self) ? add_trees : add_routes)(self, site);
    code = code == KB_OK && self->memory.failed ? out_of_memory(error) : code;
    code = code == KB_OK ? changeovers_read(park, self->families, is_first, site, error) : code;
    code = code == KB_OK ? stations_read(park, site, error) : code;
    if (code == KB_OK && site->stations[site->station_count - 1].pause_count > 0) {
        code = read_calendar_dues(self, error);
    }
    return code == KB_OK && self->columns->after != NO_COLUMN
               ? precedences_read(park->h, self->columns->after,
                                  self->by_operation != NULL ? self->by_operation->jobs : NULL,
                                  &park->instance->job_names, site, error)
               : code;
}

static kb_code make_plant(plant_reader *self, bool is_first, kb_error *error) {
    assembly_instance *instance = self->park.instance;
    problem *p = &instance->values;
    size_t rows = self->park.h->t->rows;
    self->width = has_trees(self) ? 1 : (size_t)self->park.machines;
    size_t most = has_trees(self) ? rows : (size_t)p->jobs * self->width;
    self->memory = arena_unlimited();
    self->rows = ARENA_ARRAY(&self->memory, size_t, most);
    self->releases = ARENA_ARRAY(&self->memory, int64_t, rows);
    self->waits = ARENA_ARRAY(&self->memory, int64_t, rows * self->width);
    self->own_releases = ARENA_ARRAY(&self->memory, int64_t, rows * self->width);
    self->families = ARENA_ARRAY(&self->memory, const char *, most);
    if (has_trees(self) && is_first) {
        instance->listed = calloc(rows, sizeof *instance->listed);
        self->memory.failed |= instance->listed == NULL;
    }
    plant_free(p->plant);
    p->plant = malloc(sizeof *p->plant);
    if (p->plant != NULL) {
        *p->plant = (plant){p->jobs,
                            self->park.machines,
                            self->park.h->settings->is_same_order,
                            has_trees(self),
                            has_trees(self) && self->by_operation->earliness != NULL,
                            .operations = calloc(most + 1, sizeof(plant_operation))};
    }
    kb_code code = self->memory.failed || p->plant == NULL || p->plant->operations == NULL
                       ? out_of_memory(error)
                       : fill_plant(self, is_first, p->plant, error);
    arena_free(&self->memory);
    return code;
}

/* Multiplies the times that were read before the unit became finer. False if one grows too large.
 */
static bool refine_times(assembly_instance *instance, wide_int factor) {
    problem *p = &instance->values;
    size_t jobs = (size_t)p->jobs;
    size_t components = jobs * (size_t)p->machines;
    const struct {
        int64_t *values;
        size_t count;
    } lists[] = {{p->assembly, jobs},
                 {p->setup, jobs},
                 {p->due, jobs},
                 {p->parts_ready, jobs},
                 {p->deadline, jobs},
                 {p->component, components},
                 {instance->component_setup, components}};
    bool fit = factor <= MAX_VALUE;
    for (size_t i = 0; fit && i < sizeof lists / sizeof *lists; i++) {
        for (int64_t *value = lists[i].values; value < lists[i].values + lists[i].count; value++) {
            fit &= *value == NEVER || llabs(*value) * factor <= MAX_VALUE;
            *value = *value == NEVER ? NEVER : (int64_t)(*value * factor);
        }
    }
    return fit;
}

static wide_int parts_of_unit(common_unit unit) {
    wide_int parts = *unit.divisor;
    for (int place = 0; place < *unit.decimals; place++) {
        parts *= 10;
    }
    return parts;
}

static kb_code settle_plant(const header *h, assembly_instance *instance, kb_error *error) {
    problem *p = &instance->values;
    if (!plant_survey(p->plant)) {
        return out_of_memory(error);
    }
    const read_settings *settings = h->settings;
    if (p->plant->is_just_in_time && p->plant->pause_count > 0) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: just in time, the optimal timing cannot honour --%s. Drop that, or pass "
                    "the earliness column to --ignore and plan for lateness alone",
                    h->t->source,
                    settings->down->count > 0        ? "down"
                    : settings->hours->count > 0     ? "hours"
                    : settings->counts_calendar_time ? "lateness calendar"
                                                     : "overtime for one machine");
    }
    assembly_set_plant_aside(instance);
    return KB_OK;
}

/* The decimals of any time make the unit finer, and then all is read once more in that unit. */
kb_code plant_read(header *h, const assembly_columns *columns, operation_rows *rows,
                   assembly_instance *instance, kb_error *error) {
    plant_reader self = {.columns = columns, .by_operation = rows};
    bool has_plant = has_trees(&self) || says_more_than_busy_times(h, columns);
    if (!has_plant && h->settings->busy_until->count == 0) {
        return KB_OK;
    }
    common_unit unit = {&instance->time_decimals, &h->frame->time_divisor};
    kb_code code = KB_OK;
    for (wide_int parts = 0; code == KB_OK && parts != parts_of_unit(unit);) {
        bool is_first = parts == 0;
        parts = parts_of_unit(unit);
        code = machine_park_read(&self.park, h, instance, error);
        code = code == KB_OK && has_plant ? make_plant(&self, is_first, error) : code;
        wide_int finer = parts_of_unit(unit) / parts;
        if (code == KB_OK && !(refine_times(instance, finer) &&
                               (rows == NULL || refine_times(&rows->by_row, finer)))) {
            code = refuse_overflow(h, "times", error);
        }
    }
    for (int k = 0; code == KB_OK && !has_trees(&self) && k < self.park.machines; k++) {
        instance->values.busy_until[k] = self.park.busy_until[self.park.first_stations[k]];
    }
    return code == KB_OK && has_plant ? settle_plant(h, instance, error) : code;
}
