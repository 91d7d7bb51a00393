#include "planning/view.h"

#include "model/order.h"

#include <math.h>

/* Makes a plant with one station for each machine, and room for its operations. */
static plant *simple_plant(int jobs, int machines, size_t operations) {
    plant *site = malloc(sizeof *site);
    if (site == NULL) {
        return NULL;
    }
    *site = (plant){jobs, machines, .station_count = machines + 1,
                    .operations = calloc(operations, sizeof(plant_operation)),
                    .stations = calloc((size_t)machines + 1, sizeof(plant_station))};
    if (site->operations == NULL || site->stations == NULL) {
        plant_free(site);
        return NULL;
    }
    for (int k = 0; k <= machines; k++) {
        site->stations[k].machine = k;
    }
    return site;
}

static void add_two_stages(plant *site, const assembly_instance *given, int job, int64_t factor) {
    const problem *p = &given->values;
    int first = site->operation_count;
    for (int k = 0; k < p->machines; k++) {
        int64_t setup = assembly_component_setups(given, job)[k];
        if (job_components(p, job)[k] > 0) {
            site->operations[site->operation_count++] =
                (plant_operation){(job_components(p, job)[k] - setup) * factor, setup * factor,
                                  .job = job, .machine = k, .family = job + 1};
        }
    }
    for (int o = first; o < site->operation_count; o++) {
        site->operations[o].parent = site->operation_count;
    }
    site->operations[site->operation_count++] =
        (plant_operation){p->assembly[job] * factor,
                          p->setup[job] * factor,
                          p->parts_ready[job] * factor,
                          .job = job,
                          .machine = p->skips_assembly[job] ? NO_MACHINE : p->machines,
                          .parent = NO_PARENT,
                          .family = job + 1,
                          .is_assembly = true};
}

static plant *plant_of_problem(const assembly_instance *given, int64_t factor) {
    const problem *p = &given->values;
    const plant *own = p->plant != NULL ? p->plant : given->spare_plant;
    if (own != NULL) {
        return plant_copy(own, factor);
    }
    plant *site =
        simple_plant(p->jobs, p->machines + 1, (size_t)p->jobs * ((size_t)p->machines + 1));
    for (int k = 0; site != NULL && k <= p->machines; k++) {
        site->stations[k].busy_until = p->busy_until[k] * factor;
    }
    for (int job = 0; site != NULL && job < p->jobs; job++) {
        add_two_stages(site, given, job, factor);
    }
    return site;
}

/* Numbers the shop's operations product by product, with each part before its parent. */
static plant *plant_of_shop(const shop *s, int64_t factor, int *numbers) {
    int rows[SHOP_MAX_OPERATIONS];
    int64_t keys[SHOP_MAX_OPERATIONS];
    shop_parents_first(s, rows);
    for (int at = 0; at < s->count; at++) {
        const operation *op = &s->operations[rows[at]];
        int64_t product = is_final(s, rows[at]) ? rows[at] : keys[op->parent] / s->count;
        keys[rows[at]] = product * s->count + (s->count - 1 - at);
    }
    order_by_key(rows, s->count, keys);
    for (int o = 0; o < s->count; o++) {
        numbers[rows[o]] = o;
    }
    plant *site = simple_plant(0, s->machines, (size_t)s->count);
    for (int o = 0; site != NULL && o < s->count; o++) {
        const operation *op = &s->operations[rows[o]];
        bool is_last = is_final(s, rows[o]);
        site->operations[site->operation_count++] =
            (plant_operation){op->duration * factor,
                              .job = site->job_count,
                              .machine = op->duration > 0 ? op->machine : NO_MACHINE,
                              .parent = is_last ? NO_PARENT : numbers[op->parent],
                              .family = 1,
                              .is_assembly = is_last,
                              .earliness = op->earliness};
        site->job_count += is_last;
        site->is_job_shop = site->is_just_in_time = true;
    }
    return site;
}

static int64_t scaled_date(int64_t date, int64_t factor) {
    return date != NEVER ? date * factor : NEVER;
}

static void describe_shop(plant_view *view, int64_t factor) {
    const shop *s = &view->instance->just_in_time.values;
    for (int row = 0; row < s->count; row++) {
        const operation *op = &s->operations[row];
        int o = view->row_operations[row];
        view->operations[o] = (view_operation){row, row, .machine = op->machine};
        if (is_final(s, row)) {
            view->jobs[view->site->operations[o].job] = (view_job){
                row, row, true, op->due * factor, op->due * factor, NEVER, NEVER, op->tardiness, 0};
        }
    }
}

/* A job's or an operation's first row stands for it. */
static void find_rows(plant_view *view) {
    const assembly_instance *given = &view->instance->assembly;
    const carried_columns *carried = &view->instance->carried;
    for (int row = (int)(carried->cells.count / carried->headings.count) - 1; row >= 0; row--) {
        int job = given->row_jobs[row];
        int o = given->listed == NULL ? view_operation_on(view, job, given->row_machines[row], 0)
                                      : NO_OPERATION;
        view->jobs[job].row = row;
        if (o != NO_OPERATION) {
            view->operations[o].row = row;
        }
    }
}

static void describe_problem(plant_view *view, int64_t factor) {
    const assembly_instance *given = &view->instance->assembly;
    const problem *p = &given->values;
    for (int o = 0; o < view->site->operation_count; o++) {
        const plant_operation *op = &view->site->operations[o];
        listed_operation listed =
            given->listed != NULL ? given->listed[o] : (listed_operation){op->job, op->machine};
        view->operations[o] =
            (view_operation){given->operation_names.count > 0 ? listed.row : op->job, listed.row,
                             .machine = listed.machine};
        if (given->listed != NULL) {
            view->row_operations[listed.row] = o;
        }
    }
    for (int job = 0; job < p->jobs; job++) {
        view->jobs[job] = (view_job){
            view->operations[view_last_of(view, job)].name,
            job,
            true,
            given->has_due_dates ? scaled_date(p->due[job], factor) : NEVER,
            given->has_due_dates ? scaled_date(assembly_costed_dues(given)[job], factor) : NEVER,
            scaled_date(p->deadline[job], factor),
            NEVER,
            p->weight[job],
            p->parts_ready[job] * factor};
    }
    if (given->row_jobs != NULL && view->instance->carried.headings.count > 0) {
        find_rows(view);
    }
    const family_list *named = &given->families.present;
    for (size_t i = 0; i < named->names.count; i++) {
        int first = view->site->machines[named->items[i].machine].first_family;
        view->families[first + named->items[i].family] = text_at(&named->names, i);
    }
}

static bool make_lists(plant_view *view) {
    const plant *site = view->site;
    arena *memory = &view->memory;
    view->jobs = ARENA_ARRAY(memory, view_job, site->job_count);
    view->operations = ARENA_ARRAY(memory, view_operation, site->operation_count);
    view->families = ARENA_ARRAY(memory, const char *, site->family_count);
    view->slots = ARENA_ARRAY(memory, station_slot, site->station_count);
    return !memory->failed;
}

static int instance_time_decimals(const kb_instance *instance) {
    return instance_has_problem(instance) ? instance->assembly.time_decimals
                                          : instance->just_in_time.time_decimals;
}

double instance_unit_parts(const kb_instance *instance) {
    return pow(10, instance_time_decimals(instance)) * (double)instance->frame.time_divisor;
}

bool view_init(plant_view *view, const kb_instance *instance, const objective *goal,
               unit_refinement finer) {
    *view = (plant_view){instance, goal, arena_unlimited(), .frame = instance->frame,
                         .time_decimals = instance_time_decimals(instance) + finer.decimals};
    view->frame.time_divisor *= finer.divisor;
    int64_t factor = refinement_factor(finer);
    if (!instance_has_problem(instance) || instance->assembly.listed != NULL) {
        view->row_operations = ARENA_ARRAY(&view->memory, int, instance_operations(instance));
    }
    if (!view->memory.failed) {
        view->site = instance_has_problem(instance) ? plant_of_problem(&instance->assembly, factor)
                                                    : plant_of_shop(&instance->just_in_time.values,
                                                                    factor, view->row_operations);
    }
    const plant *site = view->site;
    if (site == NULL || !plant_survey(view->site) || !make_lists(view)) {
        return false;
    }
    (instance_has_problem(instance) ? describe_problem : describe_shop)(view, factor);
    view->has_one_order = !plant_is_shop(site);
    for (int o = 0; o < site->operation_count; o++) {
        view->operations[o].ready = site->operations[o].release;
        view->operations[o].whole_length = site->operations[o].duration;
    }
    for (int s = 0; s < site->station_count; s++) {
        int first = site->machines[site->stations[s].machine].first_station;
        view->slots[s] = (station_slot){site->stations[s].busy_until, NO_FAMILY, s - first};
    }
    return true;
}

void view_free(plant_view *view) {
    plant_free(view->site);
    arena_free(&view->memory);
}

int view_operation_on(const plant_view *view, int job, int machine, int near) {
    const plant_job *own = &view->site->jobs[job];
    int o = near;
    for (int tries = own->end - own->first; tries > 0; tries--) {
        o = o >= own->first && o + 1 < own->end ? o + 1 : own->first;
        if (view->operations[o].machine == machine) {
            return o;
        }
    }
    return NO_OPERATION;
}
