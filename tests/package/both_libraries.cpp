// A C++ program that links the companion first. Its options and instances then come from one
// library and kb_solve from the other, so neither may rely on the address of its own tables.
#include <kitbound/kitbound.h>

#include <cstdio>
#include <cstring>

static bool solves(const char *path, const kb_method_info *method) {
    kb_error error = {KB_OK, "the wrong method ran"};
    kb_options *options = kb_options_new(KB_TASK_SOLVE);
    kb_instance *instance = nullptr;
    kb_result *result = nullptr;
    std::FILE *file = std::fopen(path, "rb");
    bool solved = kb_options_set(options, "method", method->name, &error) == KB_OK &&
                  kb_options_set(options, "time-limit", "0.05", &error) == KB_OK &&
                  kb_instance_read_csv(file, path, options, &instance, &error) == KB_OK &&
                  kb_solve(instance, options, &result, &error) == KB_OK &&
                  std::strcmp(kb_result_outcome(result)->method, method->name) == 0;
    if (!solved) {
        std::fprintf(stderr, "%s: %s\n", method->name, error.message);
    }
    std::fclose(file);
    kb_result_free(result);
    kb_instance_free(instance);
    kb_options_free(options);
    return solved;
}

// The argument is a two-stage assembly file.
int main(int argc, char **argv) {
    bool passed = argc == 2;
    for (size_t index = 0; passed && !std::strcmp(kb_method_at(index)->problem, "assembly");
         index++) {
        passed = solves(argv[1], kb_method_at(index));
    }
    return passed ? 0 : 1;
}
