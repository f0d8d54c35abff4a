/** Needs only the core; the SIMD loops are found as a service. */
module org.example.smoothing {
    requires org.kernfill.core;
}
