package org.kernfill.bench;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Asks the harness to print time({@link #slow}) / time({@link #fast}) for a JMH class, and to hold it to a target.
 *
 * <p>Each side names a benchmark method, alone or with fixed parameters: {@code "gaussian rows=1000000"}. There is one
 * ratio for every value of the parameters that are left free.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Inherited
@Repeatable(Ratio.All.class)
public @interface Ratio {
    /** The benchmark whose time is the numerator. */
    String slow();

    /** The benchmark whose time is the denominator. */
    String fast();

    /** The least ratio that meets the target. */
    double atLeast() default 0;

    /** The greatest ratio that meets the target. */
    double atMost() default Double.POSITIVE_INFINITY;

    /** Holds repeated ratios. */
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE)
    @Inherited
    @interface All {
        Ratio[] value();
    }
}
