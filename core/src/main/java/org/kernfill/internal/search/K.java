package org.kernfill.internal.search;

final class K { static double d(String n, double v) { String s = System.getProperty(n); return s == null ? v : Double.parseDouble(s); }
 static final boolean V = Boolean.getBoolean("V"); static final long T0 = System.nanoTime();
 static void log(String s) { if (V) System.err.printf("%.3f %s%n", (System.nanoTime() - T0) / 1e9, s); }
 static String f(double[] x) { StringBuilder b = new StringBuilder(); for (double v : x) b.append(String.format(" %.3g", v)); return b.toString(); } }
