package org.kernfill.bench.features;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kernfill.bench.Workload;
import org.kernfill.bench.features.Ranking.Job;

class FeaturesTest {
    @TempDir
    Path folder;

    @Test
    void javaHasTheCallsOfEveryFeatureThatItOffers() throws IOException {
        Subject subject = new Subject(Workload.PLANE, 150, 1, folder);
        for (Feature feature : Feature.ALL) {
            if (new JavaInterface().offers(feature)) {
                assertFalse(JavaCalls.run(feature, subject).isEmpty(), feature.name());
            }
        }
        Feature unknown = Feature.of("new", Model.ALL_TERMS, "regress novelty");
        assertThrows(IllegalArgumentException.class, () -> JavaCalls.run(unknown, subject));
    }

    @Test
    void aWholeTableKeepsItsFactorsOnTheCommandLine() throws IOException {
        Subject subject = new Subject(Workload.WIDE, 150, 1, folder);
        String file = subject.file(Model.WHOLE_TABLE).toString();
        assertEquals(
                List.of("impute", file, "--text=g", "--text=k", "--draws=5", "--with-original", "--format=csv"),
                CommandLineInterface.arguments(
                        Feature.of("table", Model.WHOLE_TABLE, "impute draws=5 with-original"), subject));
    }

    @Test
    void aJobThatNeverEndsIsStopped() throws InterruptedException {
        Time time = JavaInterface.once(
                () -> {
                    new CountDownLatch(1).await();
                    return 0;
                },
                0.01);
        assertEquals(Time.stoppedAt(0.01), time);
    }

    @Test
    void jobsAreRankedAgainstTheirOwnPlainFitWithStoppedOnesFirst() {
        Feature other = Feature.of("other", Model.ALL_TERMS, "mean");
        Job narrowPlain = new Job(Feature.PLAIN, "narrow", "Java", took(1), took(2));
        Job widePlain = new Job(Feature.PLAIN, "wide", "Java", took(1), took(50));
        Job costly = new Job(other, "narrow", "Java", took(9), took(10));
        Job steep = new Job(other, "wide", "Java", took(1), took(100));
        Job stopped = new Job(other, "wide", "Java", took(2), Time.stoppedAt(60));
        Ranking ranking = new Ranking(List.of(narrowPlain, widePlain, steep, costly, stopped), 5, 500);
        assertEquals(List.of(stopped, costly, steep, narrowPlain, widePlain), ranking.byCost());
        assertEquals(List.of(stopped, steep, widePlain, narrowPlain, costly), ranking.byGrowth());
        assertTrue(ranking.toString().contains("stopped at 60 s | > 1.2x"), ranking.toString());
        assertEquals(List.of(), ranking.failures());
    }

    @Test
    void aFailureIsReportedWithItsReason() {
        Job job = new Job(Feature.PLAIN, "wide", "Java", took(1), Time.failed("no memory"));
        assertEquals(List.of("regress, wide, Java: no memory"), new Ranking(List.of(job), 5, 500).failures());
    }

    private static Time took(double seconds) {
        return new Time(seconds, false, "");
    }
}
