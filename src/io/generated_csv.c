#include "io/writers.h"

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
    fputc('\n', stream);
}

void write_generated_csv(const assembly_instance *instance, const generator_family *family,
                         FILE *stream) {
    fprintf(stream, "job%s%s", family->has_weights ? ",weight" : "",
            instance->has_due_dates ? ",due" : "");
    write_machine_names(instance->values.machines, "", stream);
    if (family->has_setups) {
        write_machine_names(instance->values.machines, "_setup", stream);
    }
    fputc('\n', stream);
    for (int job = 0; job < instance->values.jobs; job++) {
        write_job(instance, family, job, stream);
    }
}
