#include "api/methods.h"

#include "bounds/root.h"
#include "heuristics/lee_rules.h"
#include "model/error.h"

static kb_code run_search(const method_run *run, kb_error *error) {
    return run->search(run, error);
}

static kb_code run_lee_rule(const method_run *run, kb_error *error) {
    incumbent *best = run->best;
    return lee_rule_offer((lee_rule)run->chosen->variant, best) &&
                   root_bound_report(best->problem, best->watch)
               ? KB_OK
               : out_of_memory(error);
}

static const char ASSEMBLY[] = "assembly";
static const char EXACT[] = "exact";
static const char CONSTRUCTIVE[] = "constructive";
static const char LEE[] = "Lee (2020)";

/* clang-format off */
static const method methods[] = {
    {{"exact", ASSEMBLY, EXACT, "kitbound", "branch and bound with every bound and rule"},
     run_search, SEARCH_EXACT, .takes_start = true},
    {{"lee", ASSEMBLY, EXACT, LEE, "the published branch and bound, corrected"},
     run_search, SEARCH_LEE, .takes_start = true},
    {{"hedd", ASSEMBLY, CONSTRUCTIVE, LEE, "earliest due date first"},
     run_lee_rule, .variant = LEE_HEDD},
    {{"hwt", ASSEMBLY, CONSTRUCTIVE, LEE, "greatest weight first"},
     run_lee_rule, .variant = LEE_HWT},
    {{"wspt-max", ASSEMBLY, CONSTRUCTIVE, LEE, "least time per weight, by the longest component"},
     run_lee_rule, .variant = LEE_WSPT_MAX},
    {{"wspt-aver", ASSEMBLY, CONSTRUCTIVE, LEE, "least time per weight, by the mean component"},
     run_lee_rule, .variant = LEE_WSPT_AVER},
};
/* clang-format on */

const method *method_at(size_t index) {
    return index < sizeof methods / sizeof *methods ? &methods[index] : NULL;
}

const kb_method_info *kb_method_at(size_t index) {
    const method *found = method_at(index);
    return found == NULL ? NULL : &found->info;
}
