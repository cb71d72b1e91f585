/* A client of the installed library, which check-install compiles both as C and as C++. */
#include <aspcount.h>

#include <stdio.h>
#include <string.h>

int main(void)
{
    const char *program = "{ a; b; c }.";
    aspcount_solver *solver = aspcount_new();
    bool has_counted =
        solver && strcmp(aspcount_version(), ASPCOUNT_VERSION) == 0 &&
        aspcount_load_text(solver, "client", program, strlen(program)) == ASPCOUNT_OK &&
        aspcount_count(solver) == ASPCOUNT_OK;
    if (has_counted)
        puts(aspcount_last_result(solver)->count);
    aspcount_free(solver);
    return !has_counted;
}
