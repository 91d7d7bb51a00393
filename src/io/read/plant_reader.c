#include "io/read/plant_reader.h"

#include "base/error.h"
#include "io/read/changeovers.h"
#include "io/read/number_columns.h"
#include "io/read/pauses.h"
#include "io/read/precedences.h"

#include <stdlib.h>

typedef struct {
    machine_park park;
    const assembly_columns *columns;
    const operation_rows *by_operation;
    size_t *rows; /* [job * machines + machine]: the operation's first row, or that of the job */
    int64_t *releases;                      /* by row, from 0 */
    int64_t *waits;                         /* [row * machines + machine], from 0 */
    int64_t *own_releases;                  /* likewise, for one machine alone */
    const char **families;                  /* by operation */
    int by_route[PROBLEM_MAX_MACHINES + 1]; /* the machines, each before the one that it feeds */
    bool has_side_entry;                    /* some machine feeds one that follows the assembly */
} plant_reader;

static const machine_columns *columns_of(const plant_reader *self, int k) {
    return self->by_operation == NULL && k < self->columns->machines ? &self->columns->component[k]
                                                                     : &self->columns->assembly;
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
    size_t machines = (size_t)self->park.machines;
    for (size_t k = 0; k < machines; k++) {
        const machine_columns *own = columns_of(self, (int)k);
        times[2 * k + 1] = (number_column){own->wait, self->waits + k, machines, 0};
        times[2 * k + 2] = (number_column){own->release, self->own_releases + k, machines, 0};
    }
    return number_columns_read(self->park.h, times, 2 * machines + 1, self->park.unit, error);
}

static const char *family_in(const plant_reader *self, int job, int k, size_t row) {
    size_t columns[] = {columns_of(self, k)->family, self->columns->family};
    for (size_t i = 0; i < sizeof columns / sizeof *columns; i++) {
        const char *cell =
            columns[i] != NO_COLUMN ? table_cell(self->park.h->t, row, columns[i]) : "";
        if (*cell != '\0' && !cell_is_dash(cell)) {
            return cell;
        }
    }
    return text_at(&self->park.instance->job_names, (size_t)job);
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
                family_in(self, job, k, self->rows[job * park->machines + k]);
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

static kb_code read_calendar_dues(const machine_park *park, kb_error *error) {
    const time_frame *frame = park->h->frame;
    assembly_instance *instance = park->instance;
    const problem *p = &instance->values;
    free(instance->calendar_due);
    instance->calendar_due = calloc((size_t)p->jobs, sizeof(int64_t));
    bool fit = true;
    for (int job = 0; instance->calendar_due != NULL && job < p->jobs; job++) {
        int64_t moment =
            frame->promised[PROMISE_DUE] != NULL ? frame->promised[PROMISE_DUE][job] : NO_MOMENT;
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
    find_rows(self);
    sort_by_route(self);
    for (int job = 0; job < site->job_count; job++) {
        add_job(self, job, site);
    }
    code = code == KB_OK ? changeovers_read(park, self->families, is_first, site, error) : code;
    code = code == KB_OK ? stations_read(park, site, error) : code;
    if (code == KB_OK && site->stations[site->station_count - 1].pause_count > 0) {
        code = read_calendar_dues(park, error);
    }
    return code == KB_OK && self->columns->after != NO_COLUMN
               ? precedences_read(park->h, self->columns->after,
                                  self->by_operation != NULL ? self->by_operation->jobs : NULL,
                                  &park->instance->job_names, site, error)
               : code;
}

static kb_code make_plant(plant_reader *self, bool is_first, kb_error *error) {
    problem *p = &self->park.instance->values;
    size_t machines = (size_t)self->park.machines;
    size_t most = (size_t)p->jobs * machines;
    size_t rows = self->park.h->t->rows;
    arena memory = arena_unlimited();
    self->rows = ARENA_ARRAY(&memory, size_t, most);
    self->releases = ARENA_ARRAY(&memory, int64_t, rows);
    self->waits = ARENA_ARRAY(&memory, int64_t, rows * machines);
    self->own_releases = ARENA_ARRAY(&memory, int64_t, rows * machines);
    self->families = ARENA_ARRAY(&memory, const char *, most);
    plant_free(p->plant);
    p->plant = malloc(sizeof *p->plant);
    if (p->plant != NULL) {
        *p->plant = (plant){p->jobs, self->park.machines, self->park.h->settings->is_same_order,
                            .operations = calloc(most + 1, sizeof(plant_operation))};
    }
    kb_code code = memory.failed || p->plant == NULL || p->plant->operations == NULL
                       ? out_of_memory(error)
                       : fill_plant(self, is_first, p->plant, error);
    arena_free(&memory);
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

/* A plant that says nothing beyond its problem is dropped, since two stages have a faster solver.
 */
static kb_code settle_plant(const header *h, problem *p, kb_error *error) {
    if (!plant_survey(p->plant)) {
        return out_of_memory(error);
    }
    const char *feature = plant_order_feature(p->plant);
    if (feature != NULL && !p->plant->is_same_order) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: with %s, each machine may do best with an order of its own, which is not "
                    "supported; pass --same-order for the best plan with one order on all machines",
                    h->t->source, feature);
    }
    if (plant_feature(p->plant) == NULL) {
        for (int job = 0; job < p->jobs; job++) {
            p->parts_ready[job] = p->plant->operations[p->plant->jobs[job].assembly].release;
        }
        plant_free(p->plant);
        p->plant = NULL;
    }
    return KB_OK;
}

/* The decimals of any time make the unit finer, and then all is read once more in that unit. */
kb_code plant_read(header *h, const assembly_columns *columns, const operation_rows *rows,
                   assembly_instance *instance, kb_error *error) {
    bool has_plant = says_more_than_busy_times(h, columns);
    if (!has_plant && h->settings->busy_until->count == 0) {
        return KB_OK;
    }
    plant_reader self = {.columns = columns, .by_operation = rows};
    common_unit unit = {&instance->time_decimals, &h->frame->time_divisor};
    kb_code code = KB_OK;
    for (wide_int parts = 0; code == KB_OK && parts != parts_of_unit(unit);) {
        bool is_first = parts == 0;
        parts = parts_of_unit(unit);
        code = machine_park_read(&self.park, h, instance, error);
        code = code == KB_OK && has_plant ? make_plant(&self, is_first, error) : code;
        if (code == KB_OK && !refine_times(instance, parts_of_unit(unit) / parts)) {
            code = refuse_overflow(h, "times", error);
        }
    }
    for (int k = 0; code == KB_OK && k < self.park.machines; k++) {
        instance->values.busy_until[k] = self.park.busy_until[self.park.first_stations[k]];
    }
    return code == KB_OK && has_plant ? settle_plant(h, &instance->values, error) : code;
}
