/* dense FILE N H MISMATCH: Gaussian kernel sums, written so that gcc vectorises the loop and its exp.
 * The macros NUMBERS and FACTORS count the columns, so that the loops over them are unrolled. Each factor in which two
 * rows differ multiplies their weight by MISMATCH.
 * FILE holds doubles in this machine's byte order: the query columns, the donor columns and the donors' values. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { TERMS = NUMBERS + FACTORS, COLUMNS = 2 * TERMS + 1 };

static void sums(int n, double h, double mismatch, const double *restrict data, double *restrict means) {
    const double *queries = data, *donors = data + TERMS * n, *values = data + 2 * TERMS * n;
    double scale = -0.5 / (h * h), penalty = log(mismatch);
    for (int q = 0; q < n; q++) {
        double mass = 0, sum = 0;
        for (int j = 0; j < n; j++) {
            double squares = 0;
            for (int t = 0; t < NUMBERS; t++) {
                double d = donors[t * n + j] - queries[t * n + q];
                squares += d * d;
            }
            double exponent = scale * squares;
            for (int t = NUMBERS; t < TERMS; t++) exponent += donors[t * n + j] == queries[t * n + q] ? 0 : penalty;
            double weight = exp(exponent);
            mass += weight;
            sum += weight * values[j];
        }
        means[q] = sum / mass;
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
    if (count != 5) return 2;
    int n = atoi(arguments[2]);
    double *data = malloc(COLUMNS * n * sizeof(double)), *means = malloc(n * sizeof(double));
    FILE *file = fopen(arguments[1], "rb");
    if (!data || !means || !file || fread(data, sizeof(double), COLUMNS * n, file) != (size_t) (COLUMNS * n)) return 1;
    double best = 1e9;
    for (int run = 0; run < 40; run++) {
        double start = now();
        sums(n, atof(arguments[3]), atof(arguments[4]), data, means);
        best = fmin(best, now() - start);
    }
    printf("seconds %.17g\nmeans", best);
    for (int q = 0; q < n; q++) printf(" %.17g", means[q]);
    printf("\n");
    return 0;
}
