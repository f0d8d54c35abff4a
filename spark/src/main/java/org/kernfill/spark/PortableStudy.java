package org.kernfill.spark;

import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.Study;

/** A study on its way to the executors: itself if it is serializable, or else its class. Its lambdas never travel. */
record PortableStudy(Serializable form) implements Serializable {
    static PortableStudy of(Study study) {
        if (study instanceof Serializable serializable) {
            return new PortableStudy(serializable);
        }
        // A new instance of a class with fields could quietly be another study.
        for (Class<?> type = study.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    throw refusal(study.getClass(), "has the field '" + field.getName() + "'");
                }
            }
        }
        return new PortableStudy(study.getClass());
    }

    Study study() {
        if (!(form instanceof Class<?> type)) {
            return (Study) form;
        }
        try {
            Constructor<?> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return (Study) constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw refusal(type, "has no working constructor without arguments");
        }
    }

    private static InvalidInputException refusal(Class<?> type, String reason) {
        return new InvalidInputException(type.getName() + " cannot be sent to executors, since it " + reason
                + "; make it implement java.io.Serializable");
    }
}
