#include "options/switches.h"

enum { ALL_PROPERTIES = SWITCH_COUNT };

const char *search_switch_name(size_t index) {
    static const char *const names[] = {[SWITCH_LB1] = "lb1",
                                        [SWITCH_LB2] = "lb2",
                                        [SWITCH_LB3] = "lb3",
                                        [SWITCH_PROPERTY_2] = "property-2",
                                        [SWITCH_PROPERTY_3] = "property-3",
                                        [SWITCH_PROPERTY_4] = "property-4",
                                        [SWITCH_PROPERTY_5] = "property-5",
                                        [SWITCH_PROPERTY_6] = "property-6",
                                        [SWITCH_PROPERTY_7] = "property-7",
                                        [SWITCH_PROPERTY_8] = "property-8",
                                        [SWITCH_PROPERTY_9] = "property-9",
                                        [SWITCH_THEOREM_1] = "theorem-1",
                                        [SWITCH_PRICES] = "prices",
                                        [SWITCH_TAIL] = "tail",
                                        [SWITCH_NEXT] = "next",
                                        [SWITCH_MAKESPAN] = "makespan",
                                        [SWITCH_OPENING] = "opening",
                                        [SWITCH_DEADLINES] = "deadlines",
                                        [SWITCH_PRECEDENCE] = "precedence",
                                        [SWITCH_REORDERING] = "reordering",
                                        [SWITCH_MEMO] = "memo",
                                        [SWITCH_PASSES] = "passes",
                                        [SWITCH_LOCAL_SEARCH] = "local-search",
                                        [ALL_PROPERTIES] = "properties"};
    return index < sizeof names / sizeof *names ? names[index] : NULL;
}

uint32_t search_switches_named(const text_list *names) {
    uint32_t switches = 0;
    for (size_t index = 0; search_switch_name(index) != NULL; index++) {
        if (text_list_find(names, search_switch_name(index)) != NULL) {
            switches |= index == ALL_PROPERTIES ? PROPERTY_SWITCHES : SWITCH_BIT(index);
        }
    }
    return switches;
}
