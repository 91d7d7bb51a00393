#include "model/shop/periods.h"

#include "model/order.h"

typedef struct {
    int64_t first_due;
    int64_t last_due;
    int64_t work;
} product_group;

static shop_period period_of(const product_group *group) {
    return (shop_period){max64(group->first_due - group->work, 0),
                         max64(group->last_due, 0) + group->work};
}

int shop_find_periods(const shop *s, shop_period *periods) {
    int64_t dues[SHOP_MAX_OPERATIONS];
    int order[SHOP_MAX_OPERATIONS];
    shop_parents_first(s, order);
    for (int i = 0; i < s->count; i++) {
        const operation *each = &s->operations[order[i]];
        dues[order[i]] = is_final(s, order[i]) ? each->due : dues[each->parent];
    }
    order_by_key(order, s->count, dues);
    product_group groups[SHOP_MAX_OPERATIONS];
    int count = 0;
    for (int i = 0; i < s->count; i++) {
        int64_t due = dues[order[i]];
        product_group added = {due, due, s->operations[order[i]].duration};
        while (count > 0 && period_of(&groups[count - 1]).until >= period_of(&added).from) {
            count--;
            added = (product_group){groups[count].first_due, due, added.work + groups[count].work};
        }
        groups[count++] = added;
    }
    for (int i = 0, group = 0; i < s->count; i++) {
        group += group + 1 < count && dues[order[i]] > groups[group].last_due;
        periods[order[i]] = period_of(&groups[group]);
    }
    return count;
}
