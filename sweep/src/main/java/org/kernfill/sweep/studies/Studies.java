package org.kernfill.sweep.studies;

import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.Study;

/** The built-in studies. */
public final class Studies {
    private Studies() {}

    /** Returns every built-in study. */
    public static List<Study> all() {
        return List.of(
                new BoenteMartinezStudy(),
                new CalibrationStudy(),
                new ChenTangStudy(),
                new ChengChuStudy(),
                new TablesStudy(),
                new WangStudy(),
                new WongStudy());
    }

    /**
     * Returns the built-in study of this name.
     *
     * @throws InvalidInputException if there is none
     */
    public static Study named(String name) {
        List<Study> studies = all();
        for (Study study : studies) {
            if (study.name().equals(name)) {
                return study;
            }
        }
        List<String> names = studies.stream().map(Study::name).toList();
        throw new InvalidInputException("there is no built-in study '" + name + "'; use one of "
                + String.join(", ", names) + ", or a .java file");
    }
}
