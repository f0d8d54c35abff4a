package org.kernfill.sweep;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.internal.replication.Failures;
import org.kernfill.sweep.internal.source.CompiledSource;
import org.kernfill.sweep.internal.source.SourceCompiler;

/** A study from a source file. It travels as its compiled classes, so other machines need no compiler. */
final class SourceStudy implements Study, Serializable {
    private static final long serialVersionUID = 1;

    private final String file;
    private final CompiledSource source;
    private transient @Nullable Study loaded;

    private SourceStudy(String file, CompiledSource source) {
        this.file = file;
        this.source = source;
    }

    static Study compile(Path file) {
        SourceStudy study = new SourceStudy(file.toString(), SourceCompiler.compile(file, Study.class));
        if (study.study().name() == null) {
            throw new InvalidInputException("the study in " + file + " has no name; return one from Study.name()");
        }
        return study;
    }

    @Override
    public String name() {
        return study().name();
    }

    @Override
    public String description() {
        return study().description();
    }

    @Override
    public String revision() {
        return (source.digest() + " " + study().revision()).strip();
    }

    @Override
    public List<Scenario<?>> scenarios() {
        Study study = study();
        try {
            return List.copyOf(study.scenarios());
        } catch (RuntimeException | AssertionError | ExceptionInInitializerError e) {
            throw setUpFailure(e);
        }
    }

    private synchronized Study study() {
        if (loaded == null) {
            loaded = instantiate();
        }
        return loaded;
    }

    private Study instantiate() {
        try {
            Constructor<? extends Study> constructor = studyClass().getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (InvocationTargetException | ExceptionInInitializerError e) {
            throw setUpFailure(e.getCause() == null ? e : e.getCause());
        } catch (UnsupportedClassVersionError e) {
            throw new InvalidInputException("the study in " + file
                    + " was compiled for a newer Java than this machine's, "
                    + Runtime.version().feature() + "; use only what Java 17 has, or run the same Java everywhere");
        } catch (ReflectiveOperationException e) {
            throw new InvalidInputException("the study in " + file + " needs a constructor without arguments");
        }
    }

    private Class<? extends Study> studyClass() throws ClassNotFoundException {
        List<Class<? extends Study>> studies = new ArrayList<>();
        for (Class<?> type : source.load(Study.class.getClassLoader())) {
            if (Study.class.isAssignableFrom(type)
                    && !Modifier.isAbstract(type.getModifiers())
                    && !type.isAnonymousClass()) {
                studies.add(type.asSubclass(Study.class));
            }
        }
        if (studies.size() != 1) {
            throw new InvalidInputException(file + " has " + studies.size()
                    + " classes that implement org.kernfill.sweep.Study; it needs exactly one");
        }
        return studies.get(0);
    }

    private InvalidInputException setUpFailure(Throwable thrown) {
        return new InvalidInputException("the study in " + file + " cannot be set up: " + Failures.describe(thrown));
    }
}
