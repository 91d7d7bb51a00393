#include "io/write/writers.h"

#include <inttypes.h>

static void write_machine_names(int machines, const char *suffix, FILE *stream) {
    fprintf(stream, ",assembly%s", suffix);
    for (int k = 1; k <= machines; k++) {
        fprintf(stream, ",m%d%s", k, suffix);
    }
}

static void write_cell(int64_t value, FILE *stream) {
    fprintf(stream, ",%" PRId64, value);
}

static void write_cell_if(bool is_filled, int64_t value, FILE *stream) {
    if (is_filled) {
        write_cell(value, stream);
    } else {
        fputc(',', stream);
    }
}

static void write_job(const assembly_instance *instance, const generator_family *family, int job,
                      FILE *stream) {
    const problem *p = &instance->values;
    const int64_t *setups = assembly_component_setups(instance, job);
    fprintf(stream, "J%d", job + 1);
    if (family->has_weights) {
        write_cell(p->weight[job], stream);
    }
    if (instance->has_due_dates) {
        write_cell(p->due[job], stream);
    }
    write_cell(p->assembly[job], stream);
    for (int k = 0; k < p->machines; k++) {
        write_cell(job_components(p, job)[k] - setups[k], stream);
    }
    if (family->has_setups) {
        write_cell(p->setup[job], stream);
        for (int k = 0; k < p->machines; k++) {
            write_cell(setups[k], stream);
        }
    }
    if (family->is_busy) {
        write_cell_if(p->parts_ready[job] > 0, p->parts_ready[job], stream);
        write_cell_if(p->deadline[job] != NEVER, p->deadline[job], stream);
    }
}

static void write_extras(const generator_settings *settings, const job_extras *own, FILE *stream) {
    if (settings->setup_families > 0) {
        fprintf(stream, ",F%d", own->family);
    }
    if (settings->precedence > 0) {
        fprintf(stream, own->after > 0 ? ",J%d" : ",", own->after);
    }
    if (settings->release_range > 0) {
        write_cell(own->release, stream);
    }
    if (settings->wait_ratio > 0) {
        write_cell(own->wait, stream);
    }
    fputc('\n', stream);
}

static void write_jobs(const assembly_instance *instance, const generator_settings *settings,
                       const shop_extras *extras, FILE *stream) {
    const generator_family *family = settings->family;
    fprintf(stream, "job%s%s", family->has_weights ? ",weight" : "",
            instance->has_due_dates ? ",due" : "");
    write_machine_names(instance->values.machines, "", stream);
    if (family->has_setups) {
        write_machine_names(instance->values.machines, "_setup", stream);
    }
    fprintf(stream, "%s%s%s%s%s\n", family->is_busy ? ",parts_ready,must_finish_by" : "",
            settings->setup_families > 0 ? ",assembly_family" : "",
            settings->precedence > 0 ? ",after" : "", settings->release_range > 0 ? ",release" : "",
            settings->wait_ratio > 0 ? ",assembly_wait" : "");
    for (int job = 0; job < instance->values.jobs; job++) {
        write_job(instance, family, job, stream);
        write_extras(settings, &extras->jobs[job], stream);
    }
}

static bool has_route(const generator_settings *settings) {
    return settings->has_route && settings->machines > 1;
}

static bool needs_same_order(const generator_settings *settings) {
    return has_route(settings) || settings->release_range > 0;
}

bool generated_needs_shop_file(const generator_settings *settings) {
    return settings->stations > 1 || settings->setup_families > 0 || settings->outages > 0 ||
           needs_same_order(settings);
}

static void write_shop_file(const generator_settings *settings, const shop_extras *extras,
                            FILE *stream) {
    if (settings->stations > 1) {
        fprintf(stream, "count = assembly=%d\n", settings->stations);
    }
    fputs(settings->setup_families > 0 ? "changeovers = " GENERATED_CHANGEOVERS "\n" : "", stream);
    for (const outage *each = extras->outages; each < extras->outages + settings->outages; each++) {
        fprintf(stream, each->machine < settings->machines ? "down = m%d" : "down = assembly",
                each->machine + 1);
        fprintf(stream, "=%" PRId64 "..%" PRId64 "\n", each->from, each->until);
    }
    for (int k = 1; has_route(settings) && k <= settings->machines; k++) {
        fprintf(stream, "%sm%d%c", k == 1 ? "route = " : "", k,
                k < settings->machines ? ',' : '\n');
    }
    fputs(needs_same_order(settings) ? "same-order = yes\n" : "", stream);
}

static void write_changeovers(int families, const shop_extras *extras, FILE *stream) {
    fputs("machine,from,to,time\n", stream);
    for (int from = 0; from <= families; from++) {
        for (int to = 1; to <= families; to++) {
            fprintf(stream, from > 0 ? "assembly,F%d" : "assembly,", from);
            fprintf(stream, ",F%d,%" PRId64 "\n", to, extras->changeovers[from][to]);
        }
    }
}

void write_generated(const assembly_instance *instance, const generator_settings *settings,
                     const shop_extras *extras, generated_part part, FILE *stream) {
    if (part == PART_JOBS) {
        write_jobs(instance, settings, extras, stream);
    } else if (part == PART_SHOP) {
        write_shop_file(settings, extras, stream);
    } else {
        write_changeovers(settings->setup_families, extras, stream);
    }
}

static void write_operation_name(const shop *s, int op, FILE *stream) {
    fprintf(stream, "%c%d", is_final(s, op) ? 'P' : 'O', op + 1);
}

/* The cells before the duration. */
static void write_place_in_shop(const shop *s, int op, FILE *stream) {
    write_operation_name(s, op, stream);
    fputc(',', stream);
    if (!is_final(s, op)) {
        write_operation_name(s, s->operations[op].parent, stream);
    }
    fprintf(stream, ",M%d", s->operations[op].machine + 1);
}

void write_generated_shop_csv(const shop *s, problem_kind kind, FILE *stream) {
    fprintf(stream, "%s,duration,due,earliness%s\n",
            kind == KIND_JOB_SHOP ? "operation,parent,machine" : "job",
            s->allows_lateness ? ",tardiness" : "");
    for (int op = 0; op < s->count; op++) {
        if (kind == KIND_JOB_SHOP) {
            write_place_in_shop(s, op, stream);
        } else {
            fprintf(stream, "J%d", op + 1);
        }
        write_cell(s->operations[op].duration, stream);
        write_cell_if(is_final(s, op), s->operations[op].due, stream);
        write_cell(s->operations[op].earliness, stream);
        if (s->allows_lateness) {
            write_cell_if(is_final(s, op), s->operations[op].tardiness, stream);
        }
        fputc('\n', stream);
    }
}
