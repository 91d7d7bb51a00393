#include "plant/drawn_plant.h"

#include "api/fixtures.h"
#include "support/scratch.h"

#include <criterion/criterion.h>

static const char *const names[TEST_MACHINES] = {"assembly", "m1", "m2"};

static bool one_in(drawn_plant *d, int count) {
    return random_below(&d->random, count) == 0;
}

static int up_to(drawn_plant *d, int most) {
    return random_below(&d->random, most + 1);
}

static void draw_machine(drawn_plant *d, int k, int longest) {
    drawn_machine *own = &d->machines[k];
    bool is_free = k == 0 || d->is_same_order;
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
    bool pauses = one_in(d, 3);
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
    int chosen = d->is_same_order && d->machine_count == TEST_MACHINES ? up_to(d, 4) : 0;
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
    bool has_releases = d->is_same_order && one_in(d, 2);
    bool has_floor = one_in(d, 4);
    bool has_links = one_in(d, 3);
    int span = 1 + up_to(d, d->job_count * longest / d->machines->count);
    for (int j = 0; j < d->job_count; j++) {
        drawn_job *job = &d->jobs[j];
        for (int k = 0; k < d->machine_count; k++) {
            job->steps[k].time = up_to(d, longest);
            job->steps[k].setup = has_setups && job->steps[k].time + !k > 0 ? up_to(d, longest) : 0;
            job->steps[k].wait = has_waits && (k == 0 || d->is_same_order) ? up_to(d, longest) : 0;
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

static void write_cell(int value, const char *nothing, FILE *out) {
    if (value != NOWHERE) {
        fprintf(out, ",%d", value);
    } else {
        fputs(nothing, out);
    }
}

static void write_jobs(const drawn_plant *d, FILE *out) {
    fputs("job,weight,due,release,parts_ready,must_finish_by,after", out);
    for (int k = 0; k < d->machine_count; k++) {
        fprintf(out, ",%s,%s_setup,%s_wait,%s_family", names[k], names[k], names[k], names[k]);
    }
    for (int j = 0; j < d->job_count; j++) {
        const drawn_job *job = &d->jobs[j];
        fprintf(out, "\nJ%d,%d,%d,%d,%d", j, job->weight, job->due, job->release, job->parts_ready);
        write_cell(job->deadline, ",", out);
        fputc(',', out);
        for (int other = 0; other < j; other++) {
            if (job->after >> other & 1U) {
                fprintf(out, "J%d;", other);
            }
        }
        for (int k = 0; k < d->machine_count; k++) {
            write_cell(job->steps[k].time, ",-", out);
            fprintf(out, ",%d,%d", job->steps[k].setup, job->steps[k].wait);
            fprintf(out, d->machines[k].has_families ? ",F%d" : ",", job->family);
        }
    }
    fputc('\n', out);
}

static void write_machine(const drawn_plant *d, int k, FILE *settings, FILE *table) {
    const drawn_machine *own = &d->machines[k];
    fprintf(settings, ";count=%s=%d", names[k], own->count);
    if (own->next != NOWHERE) {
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
    write_jobs(d, jobs);
    fprintf(settings, "changeovers=%s;same-order=%s", table_path, d->is_same_order ? "yes" : "no");
    fputs("machine,from,to,time\n", table);
    for (int k = 0; k < d->machine_count; k++) {
        write_machine(d, k, settings, table);
    }
    cr_assert(fclose(jobs) == 0 && fclose(settings) == 0 && fclose(table) == 0);

    kb_error error;
    cr_assert_eq(read_text(texts[0], texts[1], &d->instance, &error), KB_OK, "seed %d: %s\n%s",
                 d->seed, error.message, texts[0]);
    cr_assert(assembly_reduce(&d->instance->assembly, d->goal, &d->reduction));
}

static const objective *draw_goal(drawn_plant *d, bool has_tardiness_sum) {
    for (;;) {
        const objective *goal = objective_at((size_t)up_to(d, 15));
        if (goal != NULL && !goal->is_just_in_time &&
            (!has_tardiness_sum || goal->cost == COST_TARDINESS)) {
            return goal;
        }
    }
}

void for_each_plant(plant_series series, void (*check)(drawn_plant *drawn)) {
    scratch_checkpoint table;
    scratch_open(&table);
    for (int seed = 0; seed < series.count; seed++) {
        drawn_plant d = {.seed = seed, .random = {(uint64_t)seed}};
        d.job_count = series.least_jobs + up_to(&d, series.most_jobs - series.least_jobs);
        d.machine_count = 1 + up_to(&d, TEST_MACHINES - 1);
        d.is_same_order = series.allows_same_order && !one_in(&d, 3);
        d.goal = draw_goal(&d, series.has_tardiness_sum);
        int longest = 2 << up_to(&d, 3);
        for (int k = 0; k < d.machine_count; k++) {
            draw_machine(&d, k, longest);
            draw_pauses(&d, &d.machines[k], longest);
        }
        draw_routes(&d);
        draw_jobs(&d, longest);
        read_plant(&d, table.path);
        if (d.reduction.reduced.plant != NULL) {
            check(&d);
        }
        assembly_reduction_free(&d.reduction);
        kb_instance_free(d.instance);
    }
    scratch_close(&table);
}

int64_t true_cost(const drawn_plant *drawn, int64_t cost) {
    const problem *p = &drawn->reduction.reduced;
    return cost < p->ceiling ? (cost + p->cost_offset) * drawn->reduction.cost_unit : INT64_MAX;
}
