#include "model/plant/plan.h"

#include "model/order.h"

#include <string.h>

bool plan_init(plant_plan *plan, const plant *site, arena *memory) {
    *plan = (plant_plan){ARENA_ARRAY(memory, int, site->operation_count),
                         ARENA_ARRAY(memory, operation_times, site->operation_count), INT64_MAX};
    return !memory->failed;
}

void plan_copy(const plant *site, plant_plan *to, const plant_plan *from) {
    size_t count = (size_t)site->operation_count;
    memcpy(to->order, from->order, count * sizeof *to->order);
    memcpy(to->times, from->times, count * sizeof *to->times);
    to->cost = from->cost;
}

void plan_order_by_jobs(const plant *site, const int *sequence, int *order) {
    for (int position = 0; position < site->job_count; position++) {
        const plant_job *job = &site->jobs[sequence[position]];
        for (int o = job->first; o < job->end; o++) {
            *order++ = o;
        }
    }
}

void plan_from_sequence(const problem *p, const int *sequence, const int *choices,
                        plant_plan *plan) {
    plan_order_by_jobs(p->plant, sequence, plan->order);
    plan->cost = plant_evaluate(p, sequence, p->jobs, choices, NULL, plan->times);
}

void plan_sort_by_start(const plant *site, plant_plan *plan) {
    int64_t starts[PROBLEM_MAX_JOBS];
    for (int at = 0; at < site->operation_count; at++) {
        starts[at] = plan->times[plan->order[at]].start;
    }
    order_sort(plan->order, site->operation_count, starts);
}

int64_t plan_earliness(const problem *p, const operation_times *times, int job) {
    const plant *site = p->plant;
    int64_t cost = 0;
    for (int o = site->jobs[job].first; site->is_just_in_time && o < site->jobs[job].end; o++) {
        const plant_operation *op = &site->operations[o];
        int64_t wanted = op->parent != NO_PARENT ? times[op->parent].start : p->due[job];
        cost += op->earliness * max64(wanted - times[o].end - op->wait, 0);
    }
    return cost;
}

int64_t plan_cost(const problem *p, const operation_times *times) {
    int64_t cost = 0;
    for (int job = 0; job < p->jobs; job++) {
        int64_t finish = min64(plan_finish(p->plant, times, job), p->plant->working_horizon);
        int64_t own = plant_label_cost(p, job, finish);
        cost =
            costs_together(p, cost, own < p->ceiling ? own + plan_earliness(p, times, job) : own);
    }
    return cost;
}

void plan_complete(const problem *p, plant_plan *plan) {
    const plant *site = p->plant;
    int families[PLANT_MAX_STATIONS];
    for (int s = 0; s < site->station_count - 1; s++) {
        families[s] = site->stations[s].start_family;
    }
    for (int at = 0; at < site->operation_count; at++) {
        const plant_operation *op = &site->operations[plan->order[at]];
        operation_times *own = &plan->times[plan->order[at]];
        own->end = own->start;
        own->setup = 0;
        if (op->machine != NO_MACHINE) {
            const plant_machine *machine = &site->machines[op->machine];
            int *family = &families[machine->first_station + own->station];
            own->end = end_after(&machine->stations[own->station].hours, op, own->start);
            own->setup = setup_after(machine, *family, op);
            *family = op->family;
        }
    }
    plan->cost = plan_cost(p, plan->times);
}

void plan_transfer(const problem *p, plant_plan *plan, word_stream *stream) {
    const plant *site = p->plant;
    order_transfer(stream, plan->order, site->operation_count);
    for (int o = 0; o < site->operation_count; o++) {
        int k = site->operations[o].machine;
        stream_int(stream, &plan->times[o].station, 0,
                   k != NO_MACHINE ? site->machines[k].count - 1 : 0);
        stream_within(stream, &plan->times[o].start, 0, site->working_horizon);
    }
    if (stream->reads && !stream->failed) {
        plan_complete(p, plan);
    }
}
