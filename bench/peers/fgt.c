/* fgt FILE TERMS N H EPS: the mass and the sums of one column at every row, by an installed FGT.
 * FILE holds doubles in this machine's byte order: the TERMS covariates and then the values, column after column. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* FGT's point transform is Fortran, so every argument is a pointer. */
void pfgt_(int *columns, int *terms, double *delta, double *eps, int *periodic, double *side, double *centre,
           int *n, double *rows, int *with_values, double *values, int *with_dipoles, double *, double *,
           int *at_rows, double *sums, double *, double *,
           int *targets, double *, int *at_targets, double *, double *, double *);

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
    if (count != 6) return 2;
    int terms = atoi(arguments[2]), n = atoi(arguments[3]), columns = 2, no = 0, yes = 1;
    double h = atof(arguments[4]), eps = atof(arguments[5]), delta = 2 * h * h;
    size_t size = (size_t) (terms + 1) * n;
    double *data = calloc(size, sizeof(double)), *rows = calloc(size, sizeof(double));
    double *values = calloc(n, columns * sizeof(double)), *sums = calloc(n, columns * sizeof(double));
    FILE *file = fopen(arguments[1], "rb");
    if (terms > 3 || !data || !rows || !values || !sums || !file) return 1;
    if (fread(data, sizeof(double), size, file) != size) return 1;

    /* Putting the data in FGT's layout is not timed. */
    for (int i = 0; i < n; i++) {
        for (int term = 0; term < terms; term++) rows[i * terms + term] = data[term * n + i];
        values[2 * i] = 1;
        values[2 * i + 1] = data[terms * n + i];
    }
    double best = 1e9;
    for (int run = 0; run < 5; run++) {
        double side = 1, centre[3] = {0}, unused[16] = {0}, start = now();
        /* One call for both columns, at the rows themselves, so that FGT builds and sorts only once. */
        pfgt_(&columns, &terms, &delta, &eps, &no, &side, centre, &n, rows, &yes, values, &no, unused, unused,
              &yes, sums, unused, unused, &no, unused, &no, unused, unused, unused);
        best = fmin(best, now() - start);
    }

    /* FGT's kernel peaks at 1, and Kernfill's integrates to 1. */
    double scale = pow(M_PI * delta, -0.5 * terms);
    printf("\nseconds %.17g", best);
    for (int column = 0; column < columns; column++) {
        printf("\n%s", column ? "sums" : "mass");
        for (int i = 0; i < n; i++) printf(" %.17g", scale * sums[2 * i + column]);
    }
    printf("\n");
    return fflush(stdout) != 0;
}
