package org.kernfill.sweep;

import java.nio.file.Path;
import java.util.List;

/**
 * A simulation study: a name and its scenarios.
 *
 * <p>To run from a source file or on a cluster, a study is a class with a constructor that takes no arguments. On a
 * cluster, a study with fields must be {@link java.io.Serializable}; its scenarios need not be.
 */
public interface Study {
    /** Returns the name that results and checkpoints carry. */
    String name();

    /** Returns the scenarios, the same on every call, no two with the same labels. */
    List<Scenario<?>> scenarios();

    /** Returns one line on what the study shows. */
    default String description() {
        return "";
    }

    /** Returns any text that changes when the study's code does. A checkpoint of another revision is refused. */
    default String revision() {
        return "";
    }

    /**
     * Compiles and loads the one study in a Java source file. This needs a JDK, and runs the file's code with the
     * caller's rights. The study is serializable, and its revision is a digest of the file. It is compiled for Java 17
     * unless it uses newer features, so that it also runs on machines with an older JDK than this one.
     *
     * @throws org.kernfill.InvalidInputException if the file cannot be read or compiled, or does not hold one study
     */
    static Study fromSource(Path file) {
        return SourceStudy.compile(file);
    }
}
