package org.kernfill.internal.saved;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.kernfill.Warning;
import org.kernfill.internal.engine.neighbour.NearestBandwidths;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.internal.engine.rows.Terms;
import org.kernfill.internal.engine.run.Job;
import org.kernfill.internal.estimators.regression.BandwidthCurve;
import org.kernfill.internal.numeric.Columns;
import org.kernfill.internal.smoothing.sample.Sample;
import org.kernfill.internal.smoothing.score.NearestChoice;
import org.kernfill.internal.smoothing.search.ChosenBandwidths;
import org.kernfill.kernel.Kernel;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.SearchReport;

/** What a search or a rule chose, as plain values, so that loading a fit need not choose again. */
public final class StoredChoice {
    private record Report(double score, boolean converged, int evaluations, List<String> atBound)
            implements SearchReport {}

    private StoredChoice() {}

    public static Map<String, Object> write(ChosenBandwidths choice) {
        double[] bandwidths = choice.kernel().bandwidths();
        Map<String, Object> stored = Node.map("bandwidths", bandwidths);
        stored.put("searched", Columns.where(bandwidths.length, choice::isSearched));
        stored.put(
                "warnings",
                choice.warnings().stream()
                        .map(warning -> Node.map("code", warning.code().id(), "text", warning.text()))
                        .toList());
        SearchReport report = choice.report();
        if (report != null) {
            Map<String, Object> search = Node.map("score", report.score(), "converged", report.converged());
            search.putAll(Node.map("evaluations", report.evaluations(), "atBound", report.atBound()));
            stored.put("search", search);
        }
        BandwidthRule.Variation variation = choice.rule().variation();
        if (variation instanceof NearestBandwidths nearest) {
            stored.put("neighbours", nearest.neighbours());
        } else if (variation instanceof BandwidthCurve curve) {
            stored.put("curve", Node.map("limits", curve.limits(), "logRatios", curve.logRatios()));
        } else if (variation != null) {
            throw new IllegalStateException(
                    "The saved form has no place for a " + variation.getClass().getName());
        }
        return stored;
    }

    /** The choice for these kernels; nearest neighbours are those among the sample's observed rows. */
    public static ChosenBandwidths read(Node stored, Job job, Sample sample, List<Kernel> kernels) {
        ProductKernel kernel =
                ProductKernel.of(kernels, stored.get("bandwidths").numbers(kernels.size()));
        boolean[] searched = new boolean[kernels.size()];
        for (int term : stored.get("searched").integers()) {
            if (term < 0 || term >= searched.length) {
                throw stored.get("searched").wrong("a list of the formula's terms");
            }
            searched[term] = true;
        }
        List<Warning> warnings = stored.get("warnings").list().stream()
                .map(warning -> warning.get("code")
                        .constant(Warning.Code.class)
                        .warning(warning.get("text").text()))
                .toList();
        ChosenBandwidths choice = new ChosenBandwidths(
                kernel, stored.find("search").map(StoredChoice::readReport).orElse(null), warnings, searched);
        return stored.find("neighbours")
                .map(neighbours -> readNearest(neighbours, job, sample, kernel))
                .or(() -> stored.find("curve").map(curve -> readCurve(curve, kernel)))
                .map(choice::varying)
                .orElse(choice);
    }

    private static SearchReport readReport(Node stored) {
        return new Report(
                stored.get("score").number(),
                stored.get("converged").flag(),
                stored.get("evaluations").integer(),
                stored.get("atBound").texts());
    }

    private static BandwidthRule.Variation readNearest(Node stored, Job job, Sample sample, ProductKernel kernel) {
        if (stored.integer() < 1 || Terms.continuous(kernel.kernels()).length == 0) {
            throw stored.wrong("a number of neighbours along a continuous term");
        }
        return NearestChoice.given(job, sample, kernel, stored.integer());
    }

    private static BandwidthRule.Variation readCurve(Node stored, ProductKernel kernel) {
        int[] continuous = Terms.continuous(kernel.kernels());
        double[] limits = stored.get("limits").numbers(4);
        double[] logRatios = stored.get("logRatios").numbers(BandwidthCurve.KNOTS);
        if (continuous.length != 1
                || !(limits[0] <= limits[1] && limits[1] > 0 && limits[2] <= limits[3])
                || !Arrays.stream(logRatios).allMatch(Double::isFinite)) {
            throw stored.wrong("a curve along the one continuous term");
        }
        int term = continuous[0];
        return new BandwidthCurve(
                term, kernel.bandwidths()[term], limits[0], limits[1], limits[2], limits[3], logRatios);
    }
}
