#include "kitbound/instance.h"

#include "api/options.h"
#include "io/writers.h"

static kb_code check_options_apply(const kb_options *options, const generator_family *family,
                                   kb_error *error) {
    bool has_due_dates = family->makespan_estimate != NULL;
    const struct {
        option_id id;
        bool applies;
    } parameters[] = {{OPTION_TARDINESS_FACTOR, has_due_dates},
                      {OPTION_DUE_RANGE, has_due_dates},
                      {OPTION_SETUP_RATIO, family->has_setups}};
    for (size_t i = 0; i < sizeof parameters / sizeof *parameters; i++) {
        if (!parameters[i].applies && option_given(options, parameters[i].id)) {
            return FAIL(error, KB_ERROR_OPTION, "--%s does not apply to the family %s",
                        option_row_of(parameters[i].id)->info.name, family->name);
        }
    }
    return KB_OK;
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
    };
    kb_code code = check_options_apply(options, settings.family, error);
    if (code != KB_OK) {
        return code;
    }
    assembly_instance instance;
    if (generate_assembly(&settings, &instance)) {
        write_generated_csv(&instance, settings.family, stream);
        code = finish_writing(stream, error);
    } else {
        code = out_of_memory(error);
    }
    assembly_free(&instance);
    return code;
}
