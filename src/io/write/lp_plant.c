/* The rows that time the jobs of a plant whose machines have one station, never pause, and have
 * setups that do not depend on the order. */
#include "io/write/lp_plant.h"

/* An operation's end is a variable of its job, with a stem for its machine. */
static lp_name stem_of(const plant *site, int o) {
    const plant_operation *op = &site->operations[o];
    lp_name stem = {"ready"};
    if (op->machine != NO_MACHINE) {
        snprintf(stem.text, sizeof stem.text, "end%d", op->machine + 1);
    } else if (o != site->jobs[op->job].assembly) {
        stem = (lp_name){"joined"};
    }
    return stem;
}

static lp_name end_of(const plant *site, int o) {
    return lp_single(stem_of(site, o).text, site->operations[o].job);
}

static void write_least_distance(lp_name name, lp_unit time, lp_name earlier, lp_name later,
                                 int64_t distance, FILE *stream) {
    lp_row row = lp_begin_row(stream, name, time, later);
    lp_unit_term(&row, "-", earlier);
    lp_end_row(&row, ">=", distance);
}

static void write_machine_rows(const plant *site, lp_unit time, int o, FILE *stream) {
    const plant_operation *op = &site->operations[o];
    const plant_machine *machine = &site->machines[op->machine];
    int64_t span = op->least_setup + op->duration;
    lp_row row = lp_begin_row(stream, lp_pair("load", op->job, op->machine), time, end_of(site, o));
    for (int i = 0; i < machine->operation_count; i++) {
        const plant_operation *other = &site->operations[machine->operations[i]];
        if (other != op) {
            lp_term(&row, -other->least_setup - other->duration, lp_before(other->job, op->job));
        }
    }
    lp_end_row(&row, ">=", machine->stations->busy_until + span);
    for (int i = 0; i < machine->operation_count; i++) {
        int other = site->operations[machine->operations[i]].job;
        if (other != op->job) {
            lp_write_separation(stream, stem_of(site, o).text, other, op->job, time, span,
                                site->horizon);
        }
    }
}

void lp_write_plant_job(const plant *site, lp_unit time, int job, FILE *stream) {
    const plant_job *own = &site->jobs[job];
    for (int o = own->first; o < own->end; o++) {
        const plant_operation *op = &site->operations[o];
        lp_row row = lp_begin_row(stream, lp_single("release", o), time, end_of(site, o));
        lp_end_row(&row, ">=", op->release + op->duration);
        bool is_last = op->parent == NO_PARENT;
        write_least_distance(lp_single("feed", o), time, end_of(site, o),
                             is_last ? lp_single("finish", job) : end_of(site, op->parent),
                             op->wait + (is_last ? 0 : site->operations[op->parent].duration),
                             stream);
        if (op->machine != NO_MACHINE) {
            write_machine_rows(site, time, o, stream);
        }
    }
    for (int i = 0; i < own->need_counts[FROM_FRONT]; i++) {
        int needed = own->needs[FROM_FRONT][i];
        write_least_distance(lp_pair("after", job, needed), time, lp_single("finish", needed),
                             end_of(site, own->assembly), site->operations[own->assembly].duration,
                             stream);
        lp_row row = lp_begin_row(stream, lp_pair("follows", job, needed), (lp_unit){0, 0},
                                  lp_before(needed, job));
        lp_end_row(&row, "=", 1);
    }
}

const char *lp_unsupported_feature(const plant *site) {
    for (const plant_machine *each = site->machines; each < site->machines + site->machine_count;
         each++) {
        if (each->count > 1 || each->has_changeovers) {
            return each->count > 1 ? "--count" : "changeovers or families";
        }
    }
    if (site->pause_count > 0) {
        return plant_lateness_clock(site)->count > 0 ? "--lateness calendar" : "downtime";
    }
    return NULL;
}
