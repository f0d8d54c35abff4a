/**
 * The inner loops on the Vector API. Start at {@code OutOfLineLoops}, which names them all.
 *
 * <p>A vector that crosses a call which is not inlined is boxed, so each loop takes arrays and spells out its
 * arithmetic. None uses a mask, a lane reduction or a conversion: each of those is slow, or gives other bits once
 * compiled, on some JDK or vector width.
 *
 * <p>C2 also boxes a vector whose class it does not know. It often learns the class from the type profiles inside the
 * Vector API's own methods: for a running sum that receives a call, as in {@code sum.add(x)}, and before JDK 25 for
 * {@code intoArray} and others too. So a flag that has loops compiled early must also make young profiles count, as the
 * launcher's {@code -XX:ProfileMaturityPercentage=0} does.
 */
@NullMarked
package org.kernfill.simd;

import org.jspecify.annotations.NullMarked;
