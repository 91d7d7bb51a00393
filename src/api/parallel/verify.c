#include "api/serial/certificate.h"
#include "bnb/ranks/cluster.h"
#include "bnb/threads/cgroup.h"
#include "bnb/threads/team.h"
#include "kitbound/kitbound.h"
#include "options/options.h"

kb_code kb_verify(const kb_instance *instance, FILE *stream, const kb_options *options,
                  kb_proven *proven, kb_error *error) {
    options = options_or_defaults(options);
    int threads =
        threads_granted((int)option_number(options, OPTION_THREADS),
                        processors_for_rank(options->cluster, cgroup_read_limits("").processors));
    return certificate_verify_on(instance, stream, threads, proven, error);
}
