#include "dominance/shop/v_shape.h"

/* `lead` is positive if the costs put the first job ahead, and 0 on a tie. */
static bool goes_ahead(const shop *s, int one, int other, wide_int lead) {
    int64_t sooner = s->operations[other].due - s->operations[one].due;
    return lead != 0 ? lead > 0 : sooner != 0 ? sooner > 0 : one < other;
}

void v_shape_rank(const shop *s, v_shape_ranks *ranks) {
    for (int op = 0; op < s->count; op++) {
        const operation *own = &s->operations[op];
        if (own->duration == 0) {
            continue;
        }
        *ranks = (v_shape_ranks){own->duration, own->due, 0, 0};
        for (int other = 0; other < s->count; other++) {
            const operation *rival = &s->operations[other];
            wide_int if_early = (wide_int)rival->duration * own->earliness -
                                (wide_int)own->duration * rival->earliness;
            wide_int if_late = (wide_int)own->duration * rival->tardiness -
                               (wide_int)rival->duration * own->tardiness;
            ranks->if_early += rival->duration > 0 && goes_ahead(s, other, op, if_early);
            ranks->if_late += rival->duration > 0 && goes_ahead(s, other, op, if_late);
        }
        ranks++;
    }
}
