#include "model/shop/instance.h"

#include "base/digest.h"

void shop_instance_free(shop_instance *instance) {
    shop_free(&instance->values);
    text_list_free(&instance->operation_names);
    text_list_free(&instance->machine_names);
}

uint64_t shop_digest(const shop_instance *instance) {
    const shop *s = &instance->values;
    uint64_t digest = digest_number(digest_number(DIGEST_START, instance->time_decimals),
                                    instance->rate_decimals);
    for (const operation *op = s->operations; op < s->operations + s->count; op++) {
        const int64_t values[] = {op->parent,    op->machine, op->duration,
                                  op->earliness, op->due,     op->tardiness};
        for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
            digest = digest_number(digest, values[i]);
        }
    }
    return digest;
}

static size_t product_count(const shop *s) {
    size_t count = 0;
    for (int op = 0; op < s->count; op++) {
        count += is_final(s, op);
    }
    return count;
}

static void fill_schedule(const shop *s, const int64_t *starts, schedule *plan) {
    int order[SHOP_MAX_OPERATIONS];
    int position_of[SHOP_MAX_OPERATIONS] = {0};
    shop_order_by_time(s, starts, order);
    int products = 0;
    for (int i = 0; i < s->count; i++) {
        int op = order[i];
        if (is_final(s, op)) {
            position_of[op] = products;
            plan->jobs[products++] =
                (scheduled_job){op,
                                starts[op],
                                operation_end(s, starts, op),
                                s->operations[op].due,
                                .deadline = NEVER,
                                .lateness = operation_end(s, starts, op) - s->operations[op].due};
        }
    }
    for (int i = 0; i < s->count; i++) {
        int op = order[i];
        int position = position_of[shop_product_of(s, op)];
        scheduled_job *product = &plan->jobs[position];
        product->start = min64(product->start, starts[op]);
        product->cost += operation_cost(s, starts, op);
        plan->operations[i] = (scheduled_operation){
            op, position, s->operations[op].machine, starts[op], operation_end(s, starts, op), 0,
            0,  op};
    }
}

bool shop_schedule(const shop_instance *instance, problem_kind kind, const int64_t *starts,
                   schedule *plan) {
    *plan = (schedule){.kind = kind,
                       .job_names = &instance->operation_names,
                       .machine_names = &instance->machine_names,
                       .time_decimals = instance->time_decimals,
                       .cost_decimals = shop_cost_decimals(instance),
                       .has_due_dates = true,
                       .costs_add_up = true};
    if (starts == NULL) {
        return true;
    }
    plan->job_count = product_count(&instance->values);
    plan->operation_count = (size_t)instance->values.count;
    if (!schedule_allocate(plan)) {
        return false;
    }
    fill_schedule(&instance->values, starts, plan);
    return true;
}
