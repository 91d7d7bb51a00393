#include "cli/many_files.h"
#include "cli/program.h"

int main(int argc, char **argv) {
    program_prepare();
    return program_run(argc, argv, &(program_host){.solve_many_files = solve_many_files});
}
