package org.kernfill.internal.smoothing.search;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kernfill.Warning;
import org.kernfill.internal.engine.rows.BandwidthRule;
import org.kernfill.kernel.ProductKernel;
import org.kernfill.model.SearchReport;

/** The bandwidths that were chosen, and how. */
public final class ChosenBandwidths {
    private final BandwidthRule rule;
    private final @Nullable SearchReport report;
    private final List<Warning> warnings;
    private final boolean[] searched;

    public ChosenBandwidths(
            ProductKernel kernel, @Nullable SearchReport report, List<Warning> warnings, boolean[] searched) {
        this(BandwidthRule.fixed(kernel), report, warnings, searched);
    }

    private ChosenBandwidths(
            BandwidthRule rule, @Nullable SearchReport report, List<Warning> warnings, boolean[] searched) {
        this.rule = rule;
        this.report = report;
        this.warnings = warnings;
        this.searched = searched;
    }

    /** A choice that no search made. */
    public static ChosenBandwidths of(ProductKernel kernel) {
        return new ChosenBandwidths(
                kernel, null, List.of(), new boolean[kernel.kernels().size()]);
    }

    /** The same choice as the global part of bandwidths that vary. */
    public ChosenBandwidths varying(BandwidthRule.Variation variation) {
        return withRule(new BandwidthRule(kernel(), variation));
    }

    /** The same account of a search, for the bandwidths that it led to. */
    public ChosenBandwidths withRule(BandwidthRule other) {
        return new ChosenBandwidths(other, report, warnings, searched);
    }

    /** The same choice with further warnings. */
    public ChosenBandwidths warnedOf(List<Warning> more) {
        return new ChosenBandwidths(
                rule, report, Stream.concat(more.stream(), warnings.stream()).toList(), searched);
    }

    public BandwidthRule rule() {
        return rule;
    }

    public ProductKernel kernel() {
        return rule.kernel();
    }

    /** Null unless something was searched. */
    public @Nullable SearchReport report() {
        return report;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    /** Whether a score chose this term's bandwidth. */
    public boolean isSearched(int term) {
        return searched[term];
    }
}
