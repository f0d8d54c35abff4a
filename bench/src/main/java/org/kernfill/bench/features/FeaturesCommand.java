package org.kernfill.bench.features;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.kernfill.bench.Workload;
import org.kernfill.bench.features.Ranking.Job;
import org.kernfill.bench.harness.Names;
import org.kernfill.bench.harness.Scratch;
import org.kernfill.bench.harness.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times the features, and prints their ranking. */
@Command(
        name = "features",
        description = "Times every feature through every interface, and ranks them. Exits 1 if a job fails.")
public final class FeaturesCommand implements Callable<Integer> {
    private static final List<Interface> INTERFACES = List.of(new JavaInterface(), new CommandLineInterface());

    @Parameters(paramLabel = "FEATURE", description = "A feature, or the start of several names; by default all.")
    private List<String> chosen = new ArrayList<>();

    @Option(names = "--list", description = "Print the names of the features.")
    private boolean list;

    @Option(names = "--rows", paramLabel = "FEW,MANY", split = ",", description = "The two sizes (500,50000).")
    private int[] rows = {500, 50_000};

    @Option(names = "--limit", paramLabel = "SECONDS", description = "Stop a job after this long (15).")
    private double limit = 15;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the tables; by default a new one.")
    private long seed = new SplittableRandom().nextInt(Integer.MAX_VALUE);

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> names = Feature.ALL.stream().map(Feature::name).toList();
        if (list) {
            names.forEach(System.out::println);
            return 0;
        }
        if (rows.length != 2 || rows[0] < 1 || rows[1] <= rows[0] || !(limit > 0)) {
            System.err.println("Give --rows two rising sizes, such as 500,50000, and --limit a time above 0.");
            return 2;
        }
        if (!Names.check(chosen, names)) {
            return 2;
        }
        System.out.println(TextTable.machine() + ", seed " + seed + "\n");
        List<Job> jobs = new ArrayList<>(timeOn(Workload.PLANE));
        jobs.addAll(timeOn(Workload.WIDE));
        Ranking ranking = new Ranking(jobs, rows[0], rows[1]);
        System.out.println(ranking);
        ranking.failures().forEach(failure -> System.out.println("Failed " + failure));
        return ranking.failures().isEmpty() ? 0 : 1;
    }

    private List<Job> timeOn(Workload workload) throws IOException, InterruptedException {
        List<Job> jobs = new ArrayList<>();
        try (Scratch fewFiles = Scratch.create();
                Scratch manyFiles = Scratch.create()) {
            Subject few = new Subject(workload, rows[0], seed, fewFiles.folder());
            Subject many = new Subject(workload, rows[1], seed, manyFiles.folder());
            for (Interface through : INTERFACES) {
                through.prepare(few);
                for (Feature feature : featuresOf(through)) {
                    Time onFew = through.time(feature, few, limit);
                    Time onMany = through.time(feature, many, limit);
                    Job job = new Job(feature, workload.toString(), through.name(), onFew, onMany);
                    System.err.println(job.label() + ": " + onFew + "; " + onMany);
                    jobs.add(job);
                }
            }
        }
        return jobs;
    }

    private List<Feature> featuresOf(Interface through) {
        return Feature.ALL.stream()
                .filter(feature -> feature.equals(Feature.PLAIN) || Names.isChosen(feature.name(), chosen))
                .filter(through::offers)
                .toList();
    }
}
