package org.kernfill.textbook;

import java.util.Arrays;

/** Vectors and small square matrices, as plain arrays. */
final class SmallMatrices {
    private SmallMatrices() {}

    static void add(double[] sums, double factor, double[] z) {
        for (int a = 0; a < z.length; a++) {
            sums[a] += factor * z[a];
        }
    }

    static void addSquare(double[][] gram, double weight, double[] z) {
        for (int a = 0; a < z.length; a++) {
            add(gram[a], weight * z[a], z);
        }
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int a = 0; a < left.length; a++) {
            sum += left[a] * right[a];
        }
        return sum;
    }

    static double[] times(double[][] matrix, double[] vector) {
        double[] product = new double[matrix.length];
        for (int a = 0; a < product.length; a++) {
            product[a] = dot(matrix[a], vector);
        }
        return product;
    }

    /** Gauss–Jordan elimination with partial pivoting. */
    static double[][] invert(double[][] matrix) {
        int size = matrix.length;
        double[][] both = new double[size][];
        for (int a = 0; a < size; a++) {
            both[a] = Arrays.copyOf(matrix[a], 2 * size);
            both[a][size + a] = 1;
        }
        for (int column = 0; column < size; column++) {
            for (int a = column + 1; a < size; a++) {
                if (Math.abs(both[a][column]) > Math.abs(both[column][column])) {
                    double[] swapped = both[a];
                    both[a] = both[column];
                    both[column] = swapped;
                }
            }
            double pivot = both[column][column];
            for (int b = 0; b < 2 * size; b++) {
                both[column][b] /= pivot;
            }
            for (int a = 0; a < size; a++) {
                add(both[a], a == column ? 0 : -both[a][column], both[column]);
            }
        }
        return Arrays.stream(both)
                .map(row -> Arrays.copyOfRange(row, size, 2 * size))
                .toArray(double[][]::new);
    }
}
