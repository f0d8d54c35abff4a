/* dense FILE N H: Gaussian kernel sums on three columns, written so that gcc vectorises the loop and its exp.
 * FILE holds doubles in this machine's byte order: three query columns, three donor columns and the donors' values. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static void sums(int n, double h, const double *restrict data, double *restrict means) {
    const double *queries = data, *donors = data + 3 * n, *values = data + 6 * n;
    double scale = -0.5 / (h * h);
    for (int q = 0; q < n; q++) {
        double mass = 0, sum = 0;
        for (int j = 0; j < n; j++) {
            double a = donors[j] - queries[q];
            double b = donors[n + j] - queries[n + q];
            double c = donors[2 * n + j] - queries[2 * n + q];
            double weight = exp(scale * (a * a + b * b + c * c));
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
    if (count != 4) return 2;
    int n = atoi(arguments[2]);
    double *data = malloc(7 * n * sizeof(double)), *means = malloc(n * sizeof(double));
    FILE *file = fopen(arguments[1], "rb");
    if (!data || !means || !file || fread(data, sizeof(double), 7 * n, file) != (size_t) (7 * n)) return 1;
    double best = 1e9;
    for (int run = 0; run < 40; run++) {
        double start = now();
        sums(n, atof(arguments[3]), data, means);
        best = fmin(best, now() - start);
    }
    printf("seconds %.17g\nmeans", best);
    for (int q = 0; q < n; q++) printf(" %.17g", means[q]);
    printf("\n");
    return 0;
}
