#include "kitbound/instance.h"

#include "io/write/writers.h"
#include "options/options.h"

#include <stdlib.h>

enum { OPERATIONS_PER_PRODUCT = 7 };

static kb_code check_options_apply(const kb_options *options, const generator_settings *settings,
                                   kb_error *error) {
    const generator_family *family = settings->family;
    bool is_just_in_time = family->kind != KIND_ASSEMBLY;
    bool has_due_dates = is_just_in_time || family->makespan_estimate != NULL;
    const struct {
        option_id id;
        bool applies;
    } parameters[] = {{OPTION_TARDINESS_FACTOR, has_due_dates},
                      {OPTION_DUE_RANGE, has_due_dates && family->draw_order_book == NULL},
                      {OPTION_SETUP_RATIO, family->has_setups || settings->setup_families > 0},
                      {OPTION_PRODUCTS, family->kind == KIND_JOB_SHOP},
                      {OPTION_NO_LATENESS, is_just_in_time},
                      {OPTION_ASSEMBLY_STATIONS, !is_just_in_time},
                      {OPTION_SETUP_FAMILIES, !is_just_in_time},
                      {OPTION_OUTAGES, !is_just_in_time},
                      {OPTION_PRECEDENCE, !is_just_in_time},
                      {OPTION_RELEASE_RANGE, !is_just_in_time},
                      {OPTION_WAIT_RATIO, !is_just_in_time},
                      {OPTION_FLOW, !is_just_in_time},
                      {OPTION_PART, !is_just_in_time}};
    for (size_t i = 0; i < sizeof parameters / sizeof *parameters; i++) {
        if (!parameters[i].applies && option_given(options, parameters[i].id)) {
            return FAIL(error, KB_ERROR_OPTION, "--%s does not apply to the family %s",
                        option_row_of(parameters[i].id)->info.name, family->name);
        }
    }
    return KB_OK;
}

static kb_code size_shop(const kb_options *options, generator_settings *settings, kb_error *error) {
    if (settings->family->kind == KIND_SINGLE_MACHINE) {
        if (option_given(options, OPTION_MACHINE_COUNT) && settings->machines != 1) {
            return FAIL(error, KB_ERROR_OPTION, "--machines must be 1 for a single machine");
        }
        settings->machines = 1;
        settings->products = settings->jobs;
        return KB_OK;
    }
    int usual = (settings->jobs + OPERATIONS_PER_PRODUCT / 2) / OPERATIONS_PER_PRODUCT;
    settings->products =
        (int)(option_given(options, OPTION_PRODUCTS) ? option_number(options, OPTION_PRODUCTS)
                                                     : max64(1, usual));
    if (settings->products > settings->jobs) {
        return FAIL(error, KB_ERROR_OPTION,
                    "--products must be at most --jobs, the number of operations");
    }
    return settings->machines > 0
               ? KB_OK
               : FAIL(error, KB_ERROR_OPTION, "--machines must be at least 1 for a job shop");
}

static kb_code write_shop(const kb_options *options, generator_settings *settings, FILE *stream,
                          kb_error *error) {
    if (settings->forbids_lateness && option_given(options, OPTION_TARDINESS_FACTOR)) {
        return FAIL(error, KB_ERROR_OPTION, "--tardiness-factor does not apply with --no-lateness");
    }
    kb_code code = size_shop(options, settings, error);
    if (code != KB_OK) {
        return code;
    }
    shop drawn;
    if (!generate_shop(settings, &drawn)) {
        return out_of_memory(error);
    }
    write_generated_shop_csv(&drawn, settings->family->kind, stream);
    shop_free(&drawn);
    return KB_OK;
}

static kb_code write_assembly(const kb_options *options, const generator_settings *settings,
                              FILE *stream, kb_error *error) {
    generated_part part = (generated_part)option_number(options, OPTION_PART);
    assembly_instance instance;
    shop_extras *extras = calloc(1, sizeof *extras);
    bool is_made = generate_assembly(settings, &instance) && extras != NULL;
    if (is_made) {
        generate_extras(settings, &instance.values, extras);
        write_generated(&instance, settings, extras, part, stream);
    }
    assembly_free(&instance);
    free(extras);
    if (is_made && part == PART_JOBS && generated_needs_shop_file(settings)) {
        options_warn(options, settings->setup_families > 0
                                  ? "this instance has two more files; write them with --part "
                                    "shop, and with --part changeovers as " GENERATED_CHANGEOVERS
                                  : "this instance has a shop file too; write it with --part shop");
    }
    return is_made ? KB_OK : out_of_memory(error);
}

kb_code kb_generate_csv(const kb_options *options, FILE *stream, kb_error *error) {
    options = options_or_defaults(options);
    generator_settings settings = {
        .family = generator_family_at((size_t)option_number(options, OPTION_FAMILY)),
        .jobs = (int)option_number(options, OPTION_JOBS),
        .machines = (int)option_number(options, OPTION_MACHINE_COUNT),
        .seed = (uint64_t)option_number(options, OPTION_GENERATOR_SEED),
        .tardiness_factor = option_number(options, OPTION_TARDINESS_FACTOR),
        .due_range = option_number(options, OPTION_DUE_RANGE),
        .setup_ratio = option_number(options, OPTION_SETUP_RATIO),
        .forbids_lateness = option_number(options, OPTION_NO_LATENESS) != 0,
        .stations = (int)option_number(options, OPTION_ASSEMBLY_STATIONS),
        .setup_families = (int)option_number(options, OPTION_SETUP_FAMILIES),
        .outages = (int)option_number(options, OPTION_OUTAGES),
        .precedence = option_number(options, OPTION_PRECEDENCE),
        .release_range = option_number(options, OPTION_RELEASE_RANGE),
        .wait_ratio = option_number(options, OPTION_WAIT_RATIO),
        .has_route = option_number(options, OPTION_FLOW) != 0,
    };
    kb_code code = check_options_apply(options, &settings, error);
    if (code == KB_OK) {
        code = settings.family->kind == KIND_ASSEMBLY
                   ? write_assembly(options, &settings, stream, error)
                   : write_shop(options, &settings, stream, error);
    }
    return code == KB_OK ? finish_writing(stream, error) : code;
}
