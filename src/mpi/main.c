/* kitbound-mpi. Rank 0 is the ordinary program, and the others lend it their threads. */
#include "../cli/program.h"
#include "world.h"

int main(int argc, char **argv) {
    program_prepare();
    world ranks;
    world_open(&ranks, &argc, &argv);
    program_host host = {ranks.together, spread_files, &ranks, .relays_output = true};
    int status = STATUS_OK;
    if (ranks.rank == 0 || world_serve(&ranks)) {
        status = program_run(argc, argv, &host);
    }
    if (ranks.rank == 0) {
        world_dismiss(&ranks, false);
    }
    world_close(&ranks);
    return status;
}
