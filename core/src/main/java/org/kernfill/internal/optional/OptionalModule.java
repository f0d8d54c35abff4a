package org.kernfill.internal.optional;

/**
 * The service of a module that a program may leave out, such as {@code org.kernfill.parquet}. Java does not resolve a
 * module that is only required statically, but it does resolve the providers of a service that is in use. So nothing
 * loads this service; declaring it spares users an {@code --add-modules} flag.
 */
public interface OptionalModule {}
