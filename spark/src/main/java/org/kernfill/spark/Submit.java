package org.kernfill.spark;

/** The program that spark-submit runs; public only because spark-submit needs it to be. */
public final class Submit {
    private Submit() {}

    /** Exits with 2 for bad usage or input, and with 1 for anything else that goes wrong. */
    public static void main(String[] arguments) {
        int status = SubmitCommand.commandLine().execute(arguments);
        if (status != 0) {
            System.exit(status);
        }
    }
}
