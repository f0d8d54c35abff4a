package org.kernfill.cli.option;

import java.awt.Dimension;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.kernfill.InvalidInputException;
import org.kernfill.cli.plot.Figure;
import org.kernfill.cli.plot.ImageFormat;
import org.kernfill.cli.plot.Panel;
import picocli.CommandLine.Option;

/** Whether a result is drawn, and how. */
public final class PlotOptions {
    /** Every option that is about the plot. */
    public static final List<String> NAMES =
            List.of("--plot", "--title", "--x-label", "--y-label", "--size", "--overlay");

    private static final int SHORTEST_SIDE = 100;
    private static final int LONGEST_SIDE = 8000;

    @Option(names = "--plot", paramLabel = "FILE.svg|png", description = "Draw the result.")
    @Nullable
    String file;

    @Option(names = "--title", paramLabel = "TEXT", description = "The plot's title. '' leaves out the caption too.")
    @Nullable
    String title;

    @Option(names = "--x-label", paramLabel = "TEXT", description = "The label below. Repeat it for further panels.")
    List<String> xLabels = new ArrayList<>();

    @Option(names = "--y-label", paramLabel = "TEXT", description = "The label on the left, likewise.")
    List<String> yLabels = new ArrayList<>();

    @Option(names = "--size", paramLabel = "WxH", description = "The plot's size in pixels, such as 1800x1200.")
    @Nullable
    String size;

    @Option(names = "--overlay", description = "Draw the groups in one panel, each in its own colour.")
    boolean overlay;

    void check() {
        if (file != null) {
            ImageFormat.of(file);
            size();
        } else if (title != null || size != null || overlay || !xLabels.isEmpty() || !yLabels.isEmpty()) {
            throw new InvalidInputException("--title, --x-label, --y-label, --size and --overlay need --plot FILE.");
        }
    }

    void write(Figure figure, ImageFormat format, OutputStream out) throws IOException {
        if (overlay) {
            figure.overlay();
        }
        if (title != null) {
            figure.retitle(title);
        }
        figure.relabel("--x-label", Panel::xAxis, xLabels);
        figure.relabel("--y-label", Panel::yAxis, yLabels);
        format.write(figure, size(), out);
    }

    private @Nullable Dimension size() {
        if (size == null) {
            return null;
        }
        Matcher sides = Pattern.compile("(\\d{1,5})[xX×](\\d{1,5})").matcher(size);
        int width = sides.matches() ? Integer.parseInt(sides.group(1)) : 0;
        int height = sides.matches() ? Integer.parseInt(sides.group(2)) : 0;
        if (Math.min(width, height) < SHORTEST_SIDE || Math.max(width, height) > LONGEST_SIDE) {
            throw new InvalidInputException(
                    "--size is '" + size + "'; expected a width and a height in pixels, each from " + SHORTEST_SIDE
                            + " to " + LONGEST_SIDE + ", such as 1800x1200.");
        }
        return new Dimension(width, height);
    }
}
