/** Does not name the SIMD loops, which are found as a service. */
module org.example.smoothing {
    requires org.kernfill.core;
    requires org.kernfill.io;
}
