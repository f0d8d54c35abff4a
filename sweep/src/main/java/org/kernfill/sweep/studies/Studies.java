package org.kernfill.sweep.studies;

import java.util.ArrayList;
import java.util.List;
import org.kernfill.InvalidInputException;
import org.kernfill.sweep.Study;

/** The built-in studies. */
public final class Studies {
    private Studies() {}

    /** Returns every built-in study. */
    public static List<Study> all() {
        List<Study> studies = new ArrayList<>();
        // boente-martinez
        studies.add(new BoenteMartinezStudy());

        // chen-tang
        studies.add(new ChenTangStudy());

        // cheng-chu
        studies.add(new ChengChuStudy());

        // wang
        studies.add(new WangStudy());

        // wong
        studies.add(new WongStudy());

        return List.copyOf(studies);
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
