#include "planning/open_part.h"

#include "base/error.h"
#include "planning/first_setups.h"

typedef struct {
    const plant_view *view;
    int aim;
    open_part *part;
    plant *site;
    int *job_numbers; /* in the part, by job of the view; or NO_JOB */
    int *numbers;     /* likewise for operations; or NO_OPERATION */
    int *sources;     /* in the view, by operation of the part */
    int64_t *rates;   /* of earliness, by operation of the view */
    int64_t *weights; /* by job of the view */
} part_maker;

static bool is_fixed(const plant_view *view, int job) {
    return view->operations[view_last_of(view, job)].stage != STAGE_OPEN;
}

/* A job that is wholly fixed is left out, unless it misses its deadline, which the solver then
 * reports. One also stays if the part would have no job, or none with the due date that the
 * greatest lateness needs. */
static void choose_jobs(part_maker *self) {
    const plant_view *view = self->view;
    bool needs_due =
        view->goal->cost == COST_GREATEST && view->goal->uses_due_dates && self->aim == NO_JOB;
    bool has_enough = false;
    for (int job = 0; job < view->site->job_count; job++) {
        has_enough |= view->jobs[job].is_planned && !is_fixed(view, job) &&
                      (!needs_due || view->jobs[job].due != NEVER);
    }
    self->site->job_count = 0;
    for (int job = 0; job < view->site->job_count; job++) {
        bool stands_in = !has_enough && (!needs_due || view->jobs[job].due != NEVER);
        bool stays = view->jobs[job].is_planned &&
                     (!is_fixed(view, job) || stands_in || job == self->aim ||
                      plan_finish(view->site, view->fixed_times, job) > view_deadline(view, job));
        has_enough |= stays && stands_in;
        self->job_numbers[job] = stays ? self->site->job_count : NO_JOB;
        if (stays) {
            self->part->link.jobs[self->site->job_count++] = job;
        }
    }
}

/* A fixed part waits for as long as what it goes into is put off. That is the same as a lower
 * earliness rate for each operation from there to the job's end, a higher tardiness rate, and a
 * constant. Rates cannot be negative, so the rest of the part's rate is left out, and the solver's
 * bound is then only a bound. Returns the constant. */
static int64_t fold_earliness(part_maker *self, int o) {
    const plant_view *view = self->view;
    const plant_operation *ops = view->site->operations;
    if (ops[o].parent == NO_PARENT || view->operations[ops[o].parent].stage != STAGE_OPEN) {
        return view_earliness(view, view->fixed_times, o);
    }
    int64_t rate = ops[o].earliness;
    int64_t wanted = view->jobs[ops[o].job].due;
    for (int above = ops[o].parent; above != NO_PARENT; above = ops[above].parent) {
        rate = min64(rate, self->rates[above]);
        wanted -= ops[above].duration + ops[above].wait;
    }
    for (int above = ops[o].parent; above != NO_PARENT; above = ops[above].parent) {
        self->rates[above] -= rate;
    }
    self->weights[ops[o].job] += rate;
    return rate * (wanted - max64(view->fixed_times[o].end + ops[o].wait, 0));
}

static int64_t fold_fixed_costs(part_maker *self) {
    const plant_view *view = self->view;
    const plant *site = view->site;
    int64_t cost = view_no_cost(view);
    for (int job = 0; job < site->job_count; job++) {
        self->weights[job] = view->jobs[job].weight;
        if (view->jobs[job].is_planned && self->job_numbers[job] == NO_JOB) {
            cost = view_costs_together(
                view, cost, view_finish_cost(view, job, plan_finish(site, view->fixed_times, job)));
        }
    }
    for (int o = 0; o < site->operation_count; o++) {
        self->rates[o] = site->operations[o].earliness;
    }
    for (int o = 0; site->is_just_in_time && o < site->operation_count; o++) {
        if (view->operations[o].stage != STAGE_OPEN &&
            view->jobs[site->operations[o].job].is_planned) {
            cost += fold_earliness(self, o);
        }
    }
    return cost;
}

/* Each job keeps an assembly. A fixed one becomes a point at which nothing is done. */
static void add_operation(part_maker *self, int o) {
    const plant_view *view = self->view;
    plant_operation op = view->site->operations[o];
    op.release = view->operations[o].ready;
    op.earliness = self->site->is_just_in_time ? self->rates[o] : 0;
    if (view->operations[o].stage != STAGE_OPEN) {
        int64_t finish =
            is_fixed(view, op.job) ? plan_finish(view->site, view->fixed_times, op.job) : 0;
        op = (plant_operation){.release = finish,
                               .job = op.job,
                               .machine = NO_MACHINE,
                               .parent = op.parent,
                               .is_assembly = true};
    }
    op.job = self->job_numbers[op.job];
    self->sources[self->site->operation_count] = o;
    self->numbers[o] = self->site->operation_count;
    self->site->operations[self->site->operation_count++] = op;
}

static void add_operations(part_maker *self) {
    const plant *whole = self->view->site;
    plant *site = self->site;
    site->operation_count = 0;
    for (int o = 0; o < whole->operation_count; o++) {
        const plant_operation *op = &whole->operations[o];
        self->numbers[o] = NO_OPERATION;
        if (self->job_numbers[op->job] != NO_JOB &&
            (view_is_open(self->view, o) || op->is_assembly)) {
            add_operation(self, o);
        }
    }
    for (plant_operation *op = site->operations; op < site->operations + site->operation_count;
         op++) {
        while (op->parent != NO_PARENT && self->numbers[op->parent] == NO_OPERATION) {
            op->parent = whole->operations[op->parent].parent;
        }
        op->parent = op->parent != NO_PARENT ? self->numbers[op->parent] : NO_PARENT;
    }
}

static void add_precedences(part_maker *self) {
    const plant_view *view = self->view;
    plant *site = self->site;
    site->precedence_count = 0;
    for (int i = 0; i < view->site->precedence_count; i++) {
        precedence link = view->site->precedences[i];
        if (view_is_open(view, view_last_of(view, link.before)) &&
            view_is_open(view, view->site->jobs[link.after].assembly)) {
            site->precedences[site->precedence_count++] =
                (precedence){self->job_numbers[link.before], self->job_numbers[link.after]};
        }
    }
}

static int64_t due_of(const part_maker *self, int job) {
    if (self->aim != NO_JOB) {
        return job == self->aim ? 0 : NEVER;
    }
    const kb_instance *instance = self->view->instance;
    return !instance_has_problem(instance) || instance->assembly.has_due_dates
               ? self->view->jobs[job].costed_due
               : 0;
}

static int64_t deadline_of(const part_maker *self, int job) {
    const view_job *own = &self->view->jobs[job];
    return self->aim != NO_JOB ? view_deadline(self->view, job) : min64(own->deadline, own->limit);
}

static bool make_plant(part_maker *self) {
    const plant_view *view = self->view;
    plant *site = self->site;
    site->is_just_in_time &= self->aim == NO_JOB;
    site->is_job_shop &= site->is_just_in_time || view->instance->kind != KIND_SINGLE_MACHINE;
    choose_jobs(self);
    int64_t fixed_cost = fold_fixed_costs(self);
    self->part->instance.fixed_cost = self->aim == NO_JOB ? fixed_cost : 0;
    add_operations(self);
    add_precedences(self);
    site->waits_until = 0;
    for (int job = 0; site->is_just_in_time && job < site->job_count; job++) {
        site->waits_until = max64(site->waits_until, view->jobs[self->part->link.jobs[job]].due);
    }
    for (int s = 0; s < site->station_count - 1; s++) {
        site->stations[s].busy_until = view->slots[s].free_at;
    }
    return first_setups_state(view, self->sources, site);
}

/* Whether the part is a plain just-in-time shop, but for a later start of its only machine. */
static bool is_plain_shop(const part_maker *self) {
    const plant *site = self->site;
    bool is = !instance_has_problem(self->view->instance) && site->is_just_in_time;
    for (const plant_operation *op = site->operations;
         op < site->operations + site->operation_count; op++) {
        is &= op->release == 0 && deadline_of(self, self->part->link.jobs[op->job]) == NEVER;
        is &= site->stations->busy_until == 0 ||
              (op->machine != NO_MACHINE && op->parent == NO_PARENT);
    }
    for (int s = 0; s < site->station_count - 1; s++) {
        is &= site->stations[s].busy_until == 0 || site->machine_count == 1;
    }
    return is;
}

static bool copy_name(text_list *to, const text_list *from, int index) {
    return text_list_add(to, text_at(from, (size_t)index));
}

static bool copy_names(text_list *to, const text_list *from) {
    bool has_room = true;
    for (size_t i = 0; has_room && i < from->count; i++) {
        has_room = copy_name(to, from, (int)i);
    }
    return has_room;
}

static bool fill_shop(part_maker *self) {
    const plant *site = self->site;
    const shop_instance *given = &self->view->instance->just_in_time;
    shop_instance *made = &self->part->instance.just_in_time;
    view_link *link = &self->part->link;
    *made = (shop_instance){.time_decimals = self->view->time_decimals,
                            .rate_decimals = given->rate_decimals};
    link->origin = site->stations->busy_until;
    link->rows = ARENA_ARRAY(&self->part->memory, int, site->operation_count);
    bool has_room = link->rows != NULL &&
                    shop_init(&made->values, site->operation_count, site->machine_count) &&
                    copy_names(&made->machine_names, &given->machine_names);
    made->values.allows_lateness = given->values.allows_lateness;
    for (int o = 0; has_room && o < site->operation_count; o++) {
        const plant_operation *op = &site->operations[o];
        const view_operation *source = &self->view->operations[self->sources[o]];
        int job = link->jobs[op->job];
        bool is_last = op->parent == NO_PARENT;
        link->rows[o] = source->row;
        made->values.operations[o] = (operation){op->parent,
                                                 source->machine,
                                                 op->duration,
                                                 op->earliness,
                                                 is_last ? due_of(self, job) - link->origin : 0,
                                                 is_last ? self->weights[job] : 0,
                                                 0,
                                                 0};
        has_room = copy_name(&made->operation_names, &given->operation_names, source->name);
    }
    return has_room;
}

/* A problem's own times guide the heuristics, and are all that there is without the plant. */
static void fill_two_stages(const plant *site, assembly_instance *made) {
    problem *p = &made->values;
    for (const plant_operation *op = site->operations;
         op < site->operations + site->operation_count; op++) {
        if (op->is_assembly) {
            p->assembly[op->job] = op->duration;
            p->setup[op->job] = op->setup;
            p->parts_ready[op->job] = op->release;
            p->skips_assembly[op->job] = op->machine == NO_MACHINE;
        } else if (op->machine != NO_MACHINE) {
            int at = op->job * p->machines + op->machine;
            p->component[at] = op->duration + op->setup;
            made->component_setup[at] = op->setup;
        }
    }
    for (int s = site->station_count - 2; s >= 0; s--) {
        p->busy_until[site->stations[s].machine] = site->stations[s].busy_until;
    }
}

static bool list_operations(const part_maker *self, assembly_instance *made) {
    const kb_instance *instance = self->view->instance;
    made->listed = calloc((size_t)self->site->operation_count, sizeof *made->listed);
    for (int o = 0; made->listed != NULL && o < self->site->operation_count; o++) {
        const view_operation *source = &self->view->operations[self->sources[o]];
        made->listed[o] = (listed_operation){source->row, source->machine};
    }
    return made->listed != NULL &&
           (instance_job_names(instance) == &instance->assembly.job_names ||
            copy_names(&made->operation_names, instance_job_names(instance)));
}

/* The problem takes over the plant. */
static bool fill_problem(part_maker *self) {
    const kb_instance *instance = self->view->instance;
    assembly_instance *made = &self->part->instance.assembly;
    plant *site = self->site;
    if (!assembly_init(made, site->job_count, site->is_job_shop ? 0 : site->machine_count - 1)) {
        return false;
    }
    made->time_decimals = self->view->time_decimals;
    made->weight_decimals = instance_has_problem(instance) ? instance->assembly.weight_decimals
                                                           : instance->just_in_time.rate_decimals;
    made->has_due_dates = true;
    bool has_room = copy_names(&made->machine_names, instance_machine_names(instance)) &&
                    (!site->is_job_shop || list_operations(self, made));
    for (int job = 0; has_room && job < site->job_count; job++) {
        int source = self->part->link.jobs[job];
        made->values.due[job] = due_of(self, source);
        made->values.deadline[job] = deadline_of(self, source);
        made->values.weight[job] = self->weights[source];
        has_room = text_list_add(&made->job_names, view_job_name(self->view, source));
    }
    if (!site->is_job_shop) {
        fill_two_stages(site, made);
    }
    made->values.plant = site;
    self->site = NULL;
    self->part->link.has_two_stages = !site->is_job_shop;
    self->part->instance.kind = site->is_job_shop ? KIND_JOB_SHOP : KIND_ASSEMBLY;
    self->part->instance.is_just_in_time = site->is_just_in_time;
    return has_room && plant_survey(site);
}

static kb_code fill_instance(part_maker *self, kb_error *error) {
    kb_instance *made = &self->part->instance;
    bool is_in_range = false;
    if (self->site->job_count == 0) {
        return FAIL(error, KB_ERROR_OPTION, "%s: the objective %s needs a job with a due date",
                    made->source, self->view->goal->name);
    }
    if (is_plain_shop(self)) {
        if (!fill_shop(self)) {
            return out_of_memory(error);
        }
        is_in_range = shop_in_range(&made->just_in_time.values);
    } else if (self->site->station_count - 1 <= PLANT_MAX_STATIONS) {
        if (!fill_problem(self)) {
            return out_of_memory(error);
        }
        assembly_set_plant_aside(&made->assembly);
        is_in_range = assembly_in_range(&made->assembly);
    }
    if (is_in_range && instance_has_problem(made)) {
        problem_survey(&made->assembly.values);
    }
    return is_in_range ? KB_OK
                       : FAIL(error, KB_ERROR_INPUT,
                              "%s: the times or the number of machines are too large to plan "
                              "around fixed work or a promise",
                              made->source);
}

kb_code open_part_init(open_part *self, const plant_view *view, int aim, kb_error *error) {
    const plant *whole = view->site;
    *self = (open_part){*view->instance, .memory = arena_unlimited()};
    self->instance.frame = view->frame;
    self->instance.assembly = (assembly_instance){0};
    self->instance.just_in_time = (shop_instance){0};
    self->instance.is_part = true;
    self->link.jobs = ARENA_ARRAY(&self->memory, int, whole->job_count);
    part_maker maker = {view,
                        aim,
                        self,
                        plant_copy(whole, 1),
                        ARENA_ARRAY(&self->memory, int, whole->job_count),
                        ARENA_ARRAY(&self->memory, int, whole->operation_count),
                        ARENA_ARRAY(&self->memory, int, whole->operation_count),
                        ARENA_ARRAY(&self->memory, int64_t, whole->operation_count),
                        ARENA_ARRAY(&self->memory, int64_t, whole->job_count)};
    kb_code code = maker.site != NULL && !self->memory.failed && make_plant(&maker)
                       ? fill_instance(&maker, error)
                       : out_of_memory(error);
    plant_free(maker.site);
    return code;
}

void open_part_free(open_part *self) {
    assembly_free(&self->instance.assembly);
    shop_instance_free(&self->instance.just_in_time);
    arena_free(&self->memory);
}
