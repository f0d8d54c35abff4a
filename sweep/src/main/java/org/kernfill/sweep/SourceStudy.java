package org.kernfill.sweep;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;

/** A study from a source file. It travels as its compiled classes, so other machines need no compiler. */
final class SourceStudy implements Study, Serializable {
    private static final long serialVersionUID = 1;

    private final String file;
    private final String digest;
    private final TreeMap<String, byte[]> classes;
    private transient @Nullable Study loaded;

    private SourceStudy(String file, String digest, Map<String, byte[]> classes) {
        this.file = file;
        this.digest = digest;
        this.classes = new TreeMap<>(classes);
    }

    static Study load(String file, String digest, Map<String, byte[]> classes) {
        SourceStudy study = new SourceStudy(file, digest, classes);
        if (study.study().name() == null) {
            throw new InvalidInputException("the study in " + file + " has no name; return one from name()");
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
        return (digest + " " + study().revision()).strip();
    }

    @Override
    public List<Scenario<?>> scenarios() {
        Study study = study();
        try {
            return List.copyOf(study.scenarios());
        } catch (RuntimeException | AssertionError | ExceptionInInitializerError e) {
            throw threw(e);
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
            throw threw(e.getCause() == null ? e : e.getCause());
        } catch (ReflectiveOperationException e) {
            throw new InvalidInputException("the study in " + file + " needs a constructor without arguments");
        }
    }

    private Class<? extends Study> studyClass() throws ClassNotFoundException {
        ClassLoader loader = new ClassLoader(Study.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                // The file's classes come first, or an old build on the class path would run in their place.
                byte[] code = classes.get(name);
                if (code == null) {
                    return super.loadClass(name, resolve);
                }
                synchronized (getClassLoadingLock(name)) {
                    Class<?> known = findLoadedClass(name);
                    return known != null ? known : defineClass(name, code, 0, code.length);
                }
            }
        };
        List<Class<? extends Study>> studies = new ArrayList<>();
        for (String name : classes.keySet()) {
            Class<?> type = loader.loadClass(name);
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

    private InvalidInputException threw(Throwable thrown) {
        return new InvalidInputException("the study in " + file + " cannot be set up: " + Failures.describe(thrown));
    }
}
