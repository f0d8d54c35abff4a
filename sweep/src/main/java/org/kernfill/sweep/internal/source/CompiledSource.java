package org.kernfill.sweep.internal.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The class files of one source file, and a digest of its text. */
public final class CompiledSource implements Serializable {
    private static final long serialVersionUID = 1;

    private final String digest;
    private final TreeMap<String, byte[]> classes;

    CompiledSource(String digest, Map<String, byte[]> classes) {
        this.digest = digest;
        this.classes = new TreeMap<>(classes);
    }

    public String digest() {
        return digest;
    }

    /** Defines all the classes in a new loader. */
    public List<Class<?>> load(ClassLoader parent) throws ClassNotFoundException {
        ClassLoader loader = new ClassLoader(parent) {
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
        List<Class<?>> loaded = new ArrayList<>();
        for (String name : classes.keySet()) {
            loaded.add(loader.loadClass(name));
        }
        return loaded;
    }
}
