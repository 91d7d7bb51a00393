#include "plant/drawn_plant.h"

#include "api/fixtures.h"
#include "planning/open_part.h"
#include "support/scratch.h"

#include <criterion/criterion.h>
#include <string.h>

static const char *const names[TEST_MACHINES] = {"assembly", "m1", "m2"};

static bool one_in(drawn_plant *d, int count) {
    return random_below(&d->random, count) == 0;
}

static int up_to(drawn_plant *d, int most) {
    return random_below(&d->random, most + 1);
}

static bool has_all_features(const drawn_plant *d) {
    return d->is_same_order || d->kind != WITH_ONE_ORDER;
}

static void draw_machine(drawn_plant *d, int k, int longest) {
    drawn_machine *own = &d->machines[k];
    bool is_free = k == 0 || has_all_features(d);
    own->count = is_free && one_in(d, k == 0 ? 2 : 5) ? 2 + one_in(d, 5) : 1;
    own->has_families = is_free && one_in(d, k == 0 ? 2 : 5);
    bool has_table = own->has_families && !one_in(d, 3);
    for (int from = 0; from <= TEST_FAMILIES; from++) {
        for (int to = 1; to <= TEST_FAMILIES; to++) {
            int time = one_in(d, 3) ? 0 : up_to(d, from == to ? 1 : 2 * longest);
            own->changeovers[from][to] = has_table && !one_in(d, 6) ? time : NOWHERE;
        }
    }
}

static void draw_pauses(drawn_plant *d, drawn_machine *own, int longest) {
    bool are_alike = one_in(d, 2);
    bool pauses = one_in(d, 3) && d->kind != JUST_IN_TIME;
    for (int s = 0; s < own->count; s++) {
        own->busy[s] = one_in(d, 4) ? up_to(d, longest) : 0;
        own->down_from[s] = s > 0 && are_alike ? *own->down_from : up_to(d, 3 * longest);
        own->down_until[s] = s > 0 && are_alike
                                 ? *own->down_until
                                 : own->down_from[s] + (pauses ? 1 + up_to(d, longest) : 0);
    }
}

static void draw_routes(drawn_plant *d) {
    static const int routes[][TEST_MACHINES] = {
        {NOWHERE, 0, 0}, {NOWHERE, 2, 0}, {2, 0, NOWHERE}, {1, 2, NOWHERE}, {2, 2, NOWHERE}};
    int chosen = has_all_features(d) && d->kind < AS_JOB_SHOP && d->machine_count == TEST_MACHINES
                     ? up_to(d, 4)
                     : 0;
    for (int k = 0; k < TEST_MACHINES; k++) {
        d->machines[k].next = routes[chosen][k];
    }
}

static unsigned draw_earlier_jobs(drawn_plant *d, int job) {
    unsigned chosen = 0;
    for (int other = 0; other < job; other++) {
        chosen |= (unsigned)one_in(d, d->job_count) << other;
    }
    return chosen;
}

static void draw_jobs(drawn_plant *d, int longest) {
    bool has_setups = one_in(d, 2);
    bool has_waits = one_in(d, 3);
    bool has_releases = has_all_features(d) && one_in(d, 2);
    bool has_floor = one_in(d, 4);
    bool has_links = one_in(d, 3);
    int span = 1 + up_to(d, d->job_count * longest / (int)max64(d->machines->count, 1));
    for (int j = 0; j < d->job_count; j++) {
        drawn_job *job = &d->jobs[j];
        for (int k = 0; k < d->machine_count; k++) {
            job->steps[k].time = up_to(d, longest);
            job->steps[k].setup = has_setups && job->steps[k].time + !k > 0 ? up_to(d, longest) : 0;
            job->steps[k].wait =
                has_waits && (k == 0 || has_all_features(d)) ? up_to(d, longest) : 0;
        }
        if (has_floor && one_in(d, 5)) {
            job->steps[0] = (drawn_step){NOWHERE, 0, 0};
        }
        job->weight = up_to(d, 4);
        job->due = longest + up_to(d, span);
        job->release = has_releases ? up_to(d, span / 2) : 0;
        job->parts_ready = has_floor && one_in(d, 3) ? up_to(d, span) : 0;
        job->deadline = has_floor && one_in(d, 4) ? job->due + up_to(d, span + longest) : NOWHERE;
        job->family = 1 + up_to(d, TEST_FAMILIES - 1);
        job->after = has_links ? draw_earlier_jobs(d, j) : 0;
    }
}

/* Every machine has an operation, so that the options may name it. */
static void draw_operations(drawn_plant *d, int longest) {
    for (int o = 0; o < d->operation_count; o++) {
        int parent = o < d->job_count ? NOWHERE : up_to(d, o - 1);
        int job = parent != NOWHERE ? d->operations[parent].job : o;
        d->operations[o] = (drawn_operation){.job = job, .parent = parent};
        drawn_operation *op = &d->operations[o];
        op->machine = o < d->machine_count ? o : up_to(d, d->machine_count - 1);
        op->step.time = up_to(d, longest);
        op->step.setup = one_in(d, 2) ? up_to(d, longest) : 0;
        op->step.wait = one_in(d, 4) ? up_to(d, longest) : 0;
        op->release = one_in(d, 3) ? up_to(d, 2 * longest) : 0;
        op->family = 1 + up_to(d, TEST_FAMILIES - 1);
        op->earliness = up_to(d, 3);
    }
    for (int job = 0; job < d->job_count && d->kind == JUST_IN_TIME; job++) {
        d->jobs[job].due += up_to(d, 3 * longest);
        d->jobs[job].deadline += d->jobs[job].deadline != NOWHERE ? 2 * longest : 0;
    }
}

/* Exhaustive search puts an operation on its station after all that it waits for. Times alone allow
 * the reverse if both take no time, and so such an operation gets a wait. */
static void keep_instants_apart(drawn_plant *d) {
    unsigned awaited = 0;
    for (int j = 0; j < d->job_count; j++) {
        awaited |= d->jobs[j].after;
    }
    for (int o = 0; o < (int)max64(d->job_count, d->operation_count) && d->kind != WITH_ONE_ORDER;
         o++) {
        drawn_step *step = d->kind >= AS_JOB_SHOP ? &d->operations[o].step : d->jobs[o].steps;
        step->wait += step->time == 0 && (o >= d->job_count || (awaited >> o & 1U));
    }
}

static void write_cell(int value, const char *nothing, FILE *out) {
    if (value != NOWHERE) {
        fprintf(out, ",%d", value);
    } else {
        fputs(nothing, out);
    }
}

static void write_earlier_jobs(const drawn_job *job, FILE *out) {
    fputc(',', out);
    for (int other = 0; other < TEST_JOBS; other++) {
        if (job->after >> other & 1U) {
            fprintf(out, "J%d;", other);
        }
    }
}

static void write_jobs(const drawn_plant *d, FILE *out) {
    fputs("job,weight,due,release,parts_ready,must_finish_by,after", out);
    for (int k = 0; k < d->machine_count && k < TEST_MACHINES; k++) {
        fprintf(out, ",%s,%s_setup,%s_wait,%s_family", names[k], names[k], names[k], names[k]);
    }
    for (int j = 0; j < d->job_count; j++) {
        const drawn_job *job = &d->jobs[j];
        fprintf(out, "\nJ%d,%d,%d,%d,%d", j, job->weight, job->due, job->release, job->parts_ready);
        write_cell(job->deadline, ",", out);
        write_earlier_jobs(job, out);
        for (int k = 0; k < d->machine_count; k++) {
            write_cell(job->steps[k].time, ",-", out);
            fprintf(out, ",%d,%d", job->steps[k].setup, job->steps[k].wait);
            fprintf(out, d->machines[k].has_families ? ",F%d" : ",", job->family);
        }
    }
    fputc('\n', out);
}

static void write_operations(const drawn_plant *d, FILE *out) {
    bool is_just_in_time = d->kind == JUST_IN_TIME;
    fprintf(out,
            "operation,machine,duration,setup,wait,release,setup_family,parent,due,must_finish_by,"
            "after,%s",
            is_just_in_time ? "tardiness,earliness" : "weight");
    for (int o = d->operation_count - 1; o >= 0; o--) {
        const drawn_operation *op = &d->operations[o];
        const drawn_job *job = &d->jobs[op->job];
        fprintf(out, "\nJ%d,%s,%d,%d,%d,%d", o, names[op->machine], op->step.time, op->step.setup,
                op->step.wait, op->release);
        fprintf(out, d->machines[op->machine].has_families ? ",F%d" : ",", op->family);
        if (op->parent != NOWHERE) {
            fprintf(out, ",J%d,,,,", op->parent);
        } else {
            fprintf(out, ",,%d", job->due);
            write_cell(job->deadline, ",", out);
            write_earlier_jobs(job, out);
            fprintf(out, ",%d", job->weight);
        }
        if (is_just_in_time) {
            fprintf(out, ",%d", op->earliness);
        }
    }
    fputc('\n', out);
}

static void write_machine(const drawn_plant *d, int k, FILE *settings, FILE *table) {
    const drawn_machine *own = &d->machines[k];
    fprintf(settings, ";count=%s=%d", names[k], own->count);
    if (own->next != NOWHERE && d->kind < AS_JOB_SHOP) {
        fprintf(settings, ";route=%s,%s", names[k], names[own->next]);
    }
    for (int s = 0; s < own->count; s++) {
        fprintf(settings, ";busy-until=%s#%d=%d", names[k], s + 1, own->busy[s]);
        if (own->down_from[s] < own->down_until[s]) {
            fprintf(settings, ";down=%s#%d=%d..%d", names[k], s + 1, own->down_from[s],
                    own->down_until[s]);
        }
    }
    for (int from = 0; from <= TEST_FAMILIES; from++) {
        for (int to = 1; to <= TEST_FAMILIES; to++) {
            if (own->changeovers[from][to] != NOWHERE) {
                fprintf(table, from > 0 ? "%s,F%d" : "%s,", names[k], from);
                fprintf(table, ",F%d,%d\n", to, own->changeovers[from][to]);
            }
        }
    }
}

static void read_plant(drawn_plant *d, const char *table_path) {
    char texts[2][4096];
    FILE *jobs = fmemopen(texts[0], sizeof *texts, "w");
    FILE *settings = fmemopen(texts[1], sizeof *texts, "w");
    FILE *table = fopen(table_path, "we");
    cr_assert(jobs != NULL && settings != NULL && table != NULL);
    (d->kind >= AS_JOB_SHOP ? write_operations : write_jobs)(d, jobs);
    fprintf(settings, "changeovers=%s;same-order=%s", table_path, d->is_same_order ? "yes" : "no");
    fputs("machine,from,to,time\n", table);
    for (int k = 0; k < d->machine_count; k++) {
        write_machine(d, k, settings, table);
    }
    cr_assert(fclose(jobs) == 0 && fclose(settings) == 0 && fclose(table) == 0);

    kb_error error;
    cr_assert_eq(read_text(texts[0], texts[1], &d->instance, &error), KB_OK, "seed %d: %s\n%s",
                 d->seed, error.message, texts[0]);
}

/* Sets the station up for the family of a random operation on its machine, if that has families. */
static void draw_start_family(drawn_plant *d, plant_view *view, int station) {
    int k = view->site->stations[station].machine;
    const plant_machine *machine = &view->site->machines[k];
    const char *name = text_at(instance_machine_names(d->instance), (size_t)k);
    int own = 0;
    while (own < TEST_MACHINES - 1 && strcmp(names[own], name) != 0) {
        own++;
    }
    if (d->machines[own].has_families && machine->operation_count > 0) {
        int o = machine->operations[up_to(d, machine->operation_count - 1)];
        view->slots[station].family = view->site->operations[o].family;
        d->machines[own].start_families[station - machine->first_station] =
            view_family_of(view, o)[1] - '0';
    }
}

/* No file can say what the stations are set up for, so this goes the way of a new plan. */
static void set_stations_up(drawn_plant *d, open_part *part) {
    plant_view view;
    cr_assert(view_init(&view, d->instance, d->goal, (unit_refinement){0, 1}));
    for (int s = 0; s < view.site->station_count - 1; s++) {
        draw_start_family(d, &view, s);
    }
    cr_assert_eq(open_part_init(part, &view, NO_JOB, NULL), KB_OK);
    view_free(&view);
    part->instance.is_part = false;
    d->instance = &part->instance;
}

static const objective *draw_goal(drawn_plant *d, bool has_tardiness_sum) {
    for (;;) {
        const objective *goal = objective_at((size_t)up_to(d, 15));
        if (goal != NULL && goal->is_just_in_time == (d->kind == JUST_IN_TIME) &&
            (!has_tardiness_sum || goal->cost == COST_TARDINESS)) {
            return goal;
        }
    }
}

void for_each_plant(plant_series series, void (*check)(drawn_plant *drawn)) {
    scratch_checkpoint table;
    scratch_open(&table);
    for (int seed = 0; seed < series.count; seed++) {
        drawn_plant d = {series.kind, .seed = seed, .random = {(uint64_t)seed}};
        d.job_count = series.least_jobs + up_to(&d, series.most_jobs - series.least_jobs);
        d.machine_count = 1 + up_to(&d, TEST_MACHINES - 1);
        if (d.kind == WITH_FREE_ORDERS) {
            d.job_count = (int)max64(d.job_count / d.machine_count, 1);
        } else if (d.kind >= AS_JOB_SHOP) {
            d.operation_count = d.job_count;
            d.job_count = 1 + up_to(&d, d.operation_count - 1);
            d.machine_count = (int)min64(d.machine_count, d.operation_count);
        }
        d.is_same_order = series.allows_same_order && !one_in(&d, 3);
        d.goal = draw_goal(&d, series.has_tardiness_sum);
        int longest = d.kind == JUST_IN_TIME ? 2 + up_to(&d, 1)
                                             : 2 << up_to(&d, d.kind == WITH_ONE_ORDER ? 3 : 6);
        for (int k = 0; k < d.machine_count; k++) {
            draw_machine(&d, k, longest);
            draw_pauses(&d, &d.machines[k], longest);
        }
        draw_routes(&d);
        draw_jobs(&d, longest);
        draw_operations(&d, longest);
        keep_instants_apart(&d);
        read_plant(&d, table.path);
        kb_instance *whole = d.instance;
        open_part part = {0};
        if (seed % 3 == 0) {
            set_stations_up(&d, &part);
        }
        cr_assert(assembly_reduce(&d.instance->assembly, d.goal, &d.reduction));
        const plant *site = d.reduction.reduced.plant;
        if (site != NULL && plant_has_free_orders(site) == (d.kind != WITH_ONE_ORDER)) {
            check(&d);
        }
        assembly_reduction_free(&d.reduction);
        open_part_free(&part);
        kb_instance_free(whole);
    }
    scratch_close(&table);
}

int64_t true_cost(const drawn_plant *drawn, int64_t cost) {
    const problem *p = &drawn->reduction.reduced;
    return cost < p->ceiling ? (cost + p->cost_offset) * drawn->reduction.cost_unit : INT64_MAX;
}
