#include "methods/table.h"

#include "base/error.h"
#include "companion/assembly/constructive.h"
#include "heuristics/assembly/lee_rules.h"
#include "heuristics/assembly/special_cases.h"
#include "methods/ils.h"

#include <string.h>

#define ASSEMBLY problem_names[KIND_ASSEMBLY]
static const char EXACT[] = "exact";
static const char CONSTRUCTIVE[] = "constructive";
static const char METAHEURISTIC[] = "metaheuristic";
static const char OURS[] = "kitbound";
static const char LEE[] = "Lee (2020)";
static const char TOZKAPAN[] = "Tozkapan et al. (2003)";
static const char AL_ANZI[] = "Al-Anzi and Allahverdi (2006)";
static const char FRAMINAN[] = "Framinan and Perez-Gonzalez (2017)";
static const char ALLAHVERDI[] = "Allahverdi et al. (2016)";
static const char AYDILEK[] = "Allahverdi and Aydilek (2015)";
static const char PATHUMNAKUL[] = "Pathumnakul (2000)";

enum { ANY_SIZE = PROBLEM_MAX_JOBS };

/* A rule that only sorts gives an order whatever the objective, but cannot keep a hard deadline or
 * a precedence. A rule that builds its order job by job assumes an empty shop floor. */
enum { SORTS = NO_DEADLINES | NO_PRECEDENCE, BUILDS = EMPTY_FLOOR };

/* clang-format off */
#define RULE(name, source, summary, function, which, jobs, needed) \
    {{name, ASSEMBLY, CONSTRUCTIVE, source, summary}, function, .variant = (which), \
     .quick_up_to = (jobs), .needs = (needed)}
#define META(name, source, summary, which, jobs) \
    {{name, ASSEMBLY, METAHEURISTIC, source, summary}, run_metaheuristic, \
     .metaheuristic = &(which), .quick_up_to = (jobs), .needs = NO_PLANT}
#define SHOP(name, problem, kind, source, summary, which, jobs) \
    {{name, problem_names[problem], kind, source, summary}, run_shop_method, \
     .just_in_time = &(which), .quick_up_to = (jobs), .needs = NO_PLANT}

static const method methods[] = {
    {{"exact", ASSEMBLY, EXACT, OURS, "branch and bound with every bound and rule"},
     NULL, SEARCH_EXACT, .takes_start = true},
    {{"lee", ASSEMBLY, EXACT, LEE, "the published branch and bound, corrected"},
     NULL, SEARCH_LEE, .takes_start = true, .needs = PLAIN_PROBLEM},

    RULE("hedd", LEE, "earliest due date first", run_lee_rule, LEE_HEDD, ANY_SIZE, SORTS),
    RULE("hwt", LEE, "greatest weight first", run_lee_rule, LEE_HWT, ANY_SIZE, SORTS),
    RULE("wspt-max", LEE, "least time per weight, by the longest component",
         run_lee_rule, LEE_WSPT_MAX, ANY_SIZE, SORTS),
    RULE("wspt-aver", LEE, "least time per weight, by the mean component",
         run_lee_rule, LEE_WSPT_AVER, ANY_SIZE, SORTS),
    RULE("tck1", TOZKAPAN, "best of shortest first on each machine",
         run_construction, CONSTRUCT_TCK1, ANY_SIZE, SORTS),
    RULE("tck2", TOZKAPAN, "best of sorting by shortest, mean and longest time",
         run_construction, CONSTRUCT_TCK2, ANY_SIZE, SORTS),
    RULE("s1", AL_ANZI, "shortest assembly first", run_construction, CONSTRUCT_S1, ANY_SIZE, SORTS),
    RULE("s2", AL_ANZI, "by the longest component",
         run_construction, CONSTRUCT_S2, ANY_SIZE, SORTS),
    RULE("s3", AL_ANZI, "by the longest component plus assembly",
         run_construction, CONSTRUCT_S3, ANY_SIZE, SORTS),
    RULE("a1", AL_ANZI, "next, the job ready soonest",
         run_construction, CONSTRUCT_A1, ANY_SIZE, BUILDS),
    RULE("a2", AL_ANZI, "the same, counting its assembly",
         run_construction, CONSTRUCT_A2, ANY_SIZE, BUILDS),
    RULE("fap", FRAMINAN, "the same, looking ahead to the other jobs",
         run_construction, CONSTRUCT_FAP, 500, BUILDS),
    RULE("dominant-assembly", FRAMINAN, "Corollary 2, exact if assembly sets the pace",
         run_corollary2, 0, ANY_SIZE, SPECIAL_CASES_NEED),

    {{"ils", ASSEMBLY, METAHEURISTIC, OURS, "iterated local search"}, run_assembly_ils,
     .metaheuristic = &ils_method, .takes_start = true, .quick_up_to = ANY_SIZE},
    META("vls", FRAMINAN, "variable local search", vls_method, 100),
    META("hts", AL_ANZI, "hybrid tabu search, from an outline", hts_method, 60),
    META("ais", "Al-Anzi and Allahverdi (2013)", "immune system, from an outline", ais_method, 200),
    META("n-sa", ALLAHVERDI, "simulated annealing", n_sa_method, 2000),
    META("n-psa", ALLAHVERDI, "n-sa, then insertions", n_psa_method, 250),
    META("aa-sa", AYDILEK, "simulated annealing, from an outline", aa_sa_method, 2000),
    META("aa-psa", AYDILEK, "aa-sa, then insertions, from an outline", aa_psa_method, 250),
    META("lz-hga", "Li and Zhang", "genetic algorithm, from an outline", lz_hga_method, 500),
    META("mzy-sa", "Mousavi et al.", "simulated annealing, from an outline", mzy_sa_method, 1000),

    SHOP("ils", KIND_SINGLE_MACHINE, METAHEURISTIC, OURS, "search over orders, timed optimally",
         shop_ils_method, ANY_SIZE),
    {{"exact", problem_names[KIND_SINGLE_MACHINE], EXACT, OURS, "branch and bound over sets of jobs"},
     NULL, .variant = SEARCH_SHOP},
    SHOP("pathumnakul-1", KIND_SINGLE_MACHINE, CONSTRUCTIVE, PATHUMNAKUL,
         "backward scheduling, then filling gaps", algorithm1_method, 300),
    SHOP("pathumnakul-2", KIND_SINGLE_MACHINE, METAHEURISTIC, PATHUMNAKUL,
         "tabu search, for earliness", algorithm2_method, 300),
    SHOP("pathumnakul-3", KIND_SINGLE_MACHINE, CONSTRUCTIVE, PATHUMNAKUL,
         "pathumnakul-1 and swaps, for earliness and tardiness", algorithm3_method, 100),
    SHOP("pathumnakul-4", KIND_SINGLE_MACHINE, METAHEURISTIC, PATHUMNAKUL,
         "tabu search, for earliness and tardiness", algorithm4_method, 300),
    SHOP("ow-morton", KIND_SINGLE_MACHINE, CONSTRUCTIVE, "Ow and Morton",
         "dispatching by a priority that looks ahead", ow_morton_method, ANY_SIZE),

    {{"ils", problem_names[KIND_JOB_SHOP], METAHEURISTIC, OURS, "search over orders, timed optimally"},
     run_shop_method, .just_in_time = &shop_ils_method, .quick_up_to = ANY_SIZE},
    {{"exact", problem_names[KIND_JOB_SHOP], EXACT, OURS, "branch and bound over time windows"},
     NULL, .variant = SEARCH_SHOP},
    SHOP("pathumnakul-5", KIND_JOB_SHOP, CONSTRUCTIVE, PATHUMNAKUL,
         "backward scheduling, for earliness", algorithm5_method, 300),
    SHOP("pathumnakul-6", KIND_JOB_SHOP, CONSTRUCTIVE, PATHUMNAKUL,
         "the same with products delayed, for earliness and tardiness", algorithm6_method, 100),
};
/* clang-format on */

const method *method_at(size_t index) {
    return index < sizeof methods / sizeof *methods ? &methods[index] : NULL;
}

const kb_method_info *kb_method_at(size_t index) {
    const method *found = method_at(index);
    return found == NULL ? NULL : &found->info;
}

bool method_is_constructive(const method *listed) {
    return listed->info.kind == CONSTRUCTIVE;
}

/* The list may be NULL, and ends with a parameter that has no name. */
static const kb_parameter_info *parameters_of(const method *listed) {
    if (listed->just_in_time != NULL) {
        return listed->just_in_time->parameters;
    }
    return listed->metaheuristic == NULL ? NULL : listed->metaheuristic->parameters;
}

const kb_parameter_info *kb_parameter_at(const kb_method_info *info, size_t index) {
    const kb_parameter_info *list = parameters_of((const method *)info); /* `info` comes first */
    for (size_t i = 0; list != NULL && list[i].name != NULL; i++) {
        if (i == index) {
            return &list[i];
        }
    }
    return NULL;
}

static bool is_first_of_its_name(size_t row) {
    size_t first = 0;
    while (strcmp(method_at(first)->info.name, method_at(row)->info.name) != 0) {
        first++;
    }
    return first == row;
}

const char *method_name_at(size_t index) {
    for (size_t row = 0; method_at(row) != NULL; row++) {
        if (is_first_of_its_name(row) && index-- == 0) {
            return method_at(row)->info.name;
        }
    }
    return NULL;
}

kb_code method_find(const kb_instance *instance, const char *name, const method **found,
                    kb_error *error) {
    const char *wanted = problem_names[instance->kind];
    for (size_t row = 0; method_at(row) != NULL; row++) {
        const kb_method_info *info = &method_at(row)->info;
        if (strcmp(info->problem, wanted) == 0 && (name == NULL || strcmp(info->name, name) == 0)) {
            *found = method_at(row);
            return KB_OK;
        }
    }
    return FAIL(error, KB_ERROR_OPTION,
                "%s: the method %s is not for the %s problem; see kitbound methods",
                instance->source, name, wanted);
}
