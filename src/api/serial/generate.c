#include "kitbound/instance.h"

#include "io/write/writers.h"
#include "options/options.h"

enum { OPERATIONS_PER_PRODUCT = 7 };

static kb_code check_options_apply(const kb_options *options, const generator_family *family,
                                   kb_error *error) {
    bool is_just_in_time = family->kind != KIND_ASSEMBLY;
    bool has_due_dates = is_just_in_time || family->makespan_estimate != NULL;
    const struct {
        option_id id;
        bool applies;
    } parameters[] = {{OPTION_TARDINESS_FACTOR, has_due_dates},
                      {OPTION_DUE_RANGE, has_due_dates && family->draw_order_book == NULL},
                      {OPTION_SETUP_RATIO, family->has_setups},
                      {OPTION_PRODUCTS, family->kind == KIND_JOB_SHOP},
                      {OPTION_NO_LATENESS, is_just_in_time}};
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

static kb_code write_assembly(const generator_settings *settings, FILE *stream, kb_error *error) {
    assembly_instance instance;
    bool is_made = generate_assembly(settings, &instance);
    if (is_made) {
        write_generated_csv(&instance, settings->family, stream);
    }
    assembly_free(&instance);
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
    };
    kb_code code = check_options_apply(options, settings.family, error);
    if (code == KB_OK) {
        code = settings.family->kind == KIND_ASSEMBLY
                   ? write_assembly(&settings, stream, error)
                   : write_shop(options, &settings, stream, error);
    }
    return code == KB_OK ? finish_writing(stream, error) : code;
}
