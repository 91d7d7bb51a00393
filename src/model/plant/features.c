/* Which of the features that make a plant it has, by the names that users know. */
#include "model/plant/plant.h"

/* Take the jobs in the order in which their assemblies start. A loaded machine that feeds the
 * assembly at once can take that order too, and then delays no assembly. */
const char *plant_order_feature(const plant *site) {
    if (site->is_job_shop) {
        return "a job shop's routes";
    }
    int assembly = site->machine_count - 1;
    for (const plant_operation *op = site->operations;
         op < site->operations + site->operation_count; op++) {
        if (op->machine == assembly || op->machine == NO_MACHINE) {
            continue;
        }
        const plant_machine *machine = &site->machines[op->machine];
        if (op->parent != site->jobs[op->job].assembly) {
            return "--route";
        }
        if (op->release > 0 || op->wait > 0) {
            return op->release > 0 ? "release" : "a wait after a component";
        }
        if (machine->count > 1 || machine->has_changeovers) {
            return machine->count > 1 ? "--count on a component machine"
                                      : "changeovers on a component machine";
        }
    }
    return NULL;
}

const char *plant_feature(const plant *site) {
    const plant_machine *assembly = &site->machines[site->machine_count - 1];
    if (plant_order_feature(site) != NULL || site->precedence_count > 0) {
        return site->precedence_count > 0 ? "after" : plant_order_feature(site);
    }
    if (assembly->count > 1 || assembly->has_changeovers || site->changeover_count > 0) {
        return assembly->count > 1 ? "--count" : "changeovers";
    }
    if (site->pause_count > 0) {
        return plant_lateness_clock(site)->count > 0 ? "--lateness calendar" : "downtime";
    }
    for (const plant_job *job = site->jobs; job < site->jobs + site->job_count; job++) {
        if (site->operations[job->assembly].wait > 0) {
            return "assembly_wait";
        }
    }
    return NULL;
}
