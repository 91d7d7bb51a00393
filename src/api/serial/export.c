#include "kitbound/export.h"

#include "base/error.h"
#include "io/write/lp_plant.h"
#include "io/write/writers.h"
#include "solve/request.h"

kb_code kb_export_lp(const kb_instance *instance, const kb_options *options, FILE *stream,
                     kb_error *error) {
    const objective *goal = NULL;
    options = options_or_defaults(options);
    kb_code code = objective_choose(instance, options, &goal, error);
    if (code != KB_OK) {
        return code;
    }
    const plant *site = instance_plant(instance);
    if (plant_has_free_orders(site)) {
        return FAIL(error, KB_ERROR_OPTION,
                    "%s: with %s, each machine may do best with an order of its own, but the "
                    "exported model has one order%s",
                    instance->source, plant_order_feature(site),
                    site->is_job_shop ? "" : "; pass --same-order to export that");
    }
    if (site != NULL && lp_unsupported_feature(site) != NULL) {
        return FAIL(error, KB_ERROR_OPTION, "%s: the exported model cannot honour %s",
                    instance->source, lp_unsupported_feature(site));
    }
    fprintf(stream, "\\ The %s problem, minimising %s. Written by kitbound.\n",
            problem_names[instance->kind], goal->name);
    long long divisor = frame_cost_divisor(&instance->frame, goal);
    if (divisor > 1 || instance->frame.time_divisor > 1) {
        char remark[160];
        snprintf(
            remark, sizeof remark,
            "the model's times are multiplied by %lld and its cost by %lld, to keep them exact",
            (long long)instance->frame.time_divisor, divisor);
        fprintf(stream, "\\ Note: %s.\n", remark);
        options_warn(options, remark);
    }
    bool is_safe = instance->kind == KIND_ASSEMBLY
                       ? write_assembly_lp(&instance->assembly, goal, stream)
                       : write_shop_lp(&instance->just_in_time, goal, stream);
    if (!is_safe) {
        options_warn(options,
                     "the times differ so much that a solver may report a false optimum; "
                     "set its integrality tolerance as low as it goes, and check its schedule");
    }
    return finish_writing(stream, error);
}
