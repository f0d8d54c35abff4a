package org.kernfill.bench.peers;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.List;
import java.util.Optional;

/** A peer on the search path, with the programs that might run it and the arguments that succeed if one can. */
enum Tool implements Peer {
    NP("np", "Rscript", "-e", "library(np)"),
    FKSUM("FKSUM", "Rscript", "-e", "library(FKSUM)"),
    RANGER("ranger", "Rscript", "-e", "library(ranger)"),
    KERNSMOOTH("KernSmooth", "Rscript", "-e", "library(KernSmooth)"),
    RMARGINT("rmargint", "Rscript", "-e", "library(rmargint)"),
    MICE("mice (with nnet)", "Rscript", "-e", "library(mice); library(nnet)"),
    R("R", "Rscript", "-e", "0"),
    STATSMODELS("statsmodels", "python3 /usr/bin/python3", "-c", "import statsmodels"),
    GCC("gcc", "gcc", "-dumpversion", "-dumpmachine"),
    JAVA("java", System.getProperty("java.home") + "/bin/java", "-Xshare:auto", "-version");

    private final String label;
    private final String programs;
    private final String flag;
    private final String probe;

    Tool(String label, String programs, String flag, String probe) {
        this.label = label;
        this.programs = programs;
        this.flag = flag;
        this.probe = probe;
    }

    @Override
    public String whyAbsent() {
        return label + " is not installed";
    }

    /** The first program that has this tool, if any does. */
    @Override
    public Optional<String> find() throws InterruptedException {
        for (String program : this == JAVA ? List.of(programs) : List.of(programs.split(" ", -1))) {
            try {
                Process process = new ProcessBuilder(program, flag, probe)
                        .redirectErrorStream(true)
                        .redirectOutput(Redirect.DISCARD)
                        .start();
                if (process.waitFor() == 0) {
                    return Optional.of(program);
                }
            } catch (IOException notInstalled) {
                // The next program may have it.
            }
        }
        return Optional.empty();
    }
}
