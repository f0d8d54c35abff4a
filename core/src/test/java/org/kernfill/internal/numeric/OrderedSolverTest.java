package org.kernfill.internal.numeric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class OrderedSolverTest {
    @Test
    void dropsTheLaterOfTwoCollinearTerms() {
        // Terms 1, x and 2x at x = 0, 1, 2, with y = 1 + 3x.
        OrderedSolver solver = new OrderedSolver(3);
        solver.factor(new double[] {3, 3, 6, 3, 5, 10, 6, 10, 20});
        double[] rhs = {12, 18, 36};
        solver.solve(rhs);
        assertEquals(2, solver.rank());
        assertTrue(solver.isAliased(2));
        assertArrayEquals(new double[] {1, 3, 0}, rhs, 1e-14);
    }

    @Test
    void theRankTestIgnoresUnitsAndSigns() {
        OrderedSolver solver = new OrderedSolver(2);
        solver.factor(new double[] {2, 1e-40, 1e-40, -1e-80});
        double[] rhs = {4, -1e-40};
        solver.solve(rhs);
        assertEquals(1, rhs[0], 1e-14);
        assertEquals(2e40, rhs[1], 1e26);
    }
}
