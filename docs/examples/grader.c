/* Grades a student's list of the answer sets of a program.
 *
 *     cc grader.c $(pkg-config --cflags --libs aspcount) -o grader
 *     ./grader exercise.lp 'a c' 'b'
 *
 * Each argument after the file is one claimed answer set. A wrong one gets an explanation. The
 * status is 0 for full marks, 1 for less, and 2 if the exercise or a claim cannot be read. */
#include <aspcount.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(aspcount_solver *solver, aspcount_status status)
{
    if (status == ASPCOUNT_OK)
        return;
    const aspcount_diagnostic *diagnostic;
    for (size_t index = 0; (diagnostic = aspcount_diagnostic_at(solver, index)); index++)
        fputs(diagnostic->text, stderr);
    fprintf(stderr, "grader: %s\n", aspcount_status_text(status));
    aspcount_free(solver);
    exit(2);
}

/* One set can be spelled in many ways. Its explanation is always the same, and for a program of an
 * exercise's size it names every atom. The library's copy lasts only until the next call. */
static bool is_repeat(char **accepted, int count, const char *explanation)
{
    for (int index = 0; index < count; index++)
        if (strcmp(accepted[index], explanation) == 0)
            return true;
    accepted[count] = malloc(strlen(explanation) + 1);
    if (!accepted[count])
        exit(2);
    memcpy(accepted[count], explanation, strlen(explanation) + 1);
    return false;
}

static int count_right_claims(aspcount_solver *solver, char **claims, int count)
{
    char **accepted = calloc((size_t)count + 1, sizeof *accepted);
    if (!accepted)
        exit(2);
    int right = 0;
    for (int index = 0; index < count; index++) {
        const aspcount_explanation *check;
        require(solver, aspcount_check(solver, claims[index], &check));
        if (!check->verdict) {
            printf("{%s} is wrong:\n%s\n", claims[index], check->text);
        } else if (is_repeat(accepted, right, check->json)) {
            printf("{%s} is a repeat\n", claims[index]);
        } else {
            printf("{%s} is right\n", claims[index]);
            right++;
        }
    }
    for (int index = 0; index < right; index++)
        free(accepted[index]);
    free(accepted);
    return right;
}

int main(int count, char **arguments)
{
    aspcount_solver *solver = count < 2 ? NULL : aspcount_new();
    if (!solver) {
        fputs("usage: grader PROGRAM [ANSWER_SET...]\n", stderr);
        return 2;
    }
    require(solver, aspcount_load_file(solver, arguments[1]));
    int right = count_right_claims(solver, arguments + 2, count - 2);

    require(solver, aspcount_count(solver));
    const char *total = aspcount_last_result(solver)->count;
    printf("Found %d of %s answer sets.\n", right, total);
    bool has_full_marks = right == count - 2 && strtod(total, NULL) == right;
    aspcount_free(solver);
    return has_full_marks ? 0 : 1;
}
