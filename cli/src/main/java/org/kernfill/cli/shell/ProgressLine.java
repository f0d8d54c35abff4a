package org.kernfill.cli.shell;

import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.kernfill.engine.ProgressListener;

/** A bar that redraws itself on a terminal once a run proves long, and is wiped at the end. Elsewhere it is silent. */
public final class ProgressLine implements ProgressListener, AutoCloseable {
    private static final long QUIET_START = TimeUnit.SECONDS.toNanos(1);
    private static final long BETWEEN_DRAWS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int BAR_WIDTH = 20;
    private static final int LINE_WIDTH = 79;

    private final Shell shell;
    private final LongSupplier nanoClock;
    private String stage = "";
    private long stageStart;
    private long doneAtStart;
    private long nextDraw;
    private int drawnWidth;

    /** Starts the clock, which counts nanoseconds. */
    public ProgressLine(Shell shell, LongSupplier nanoClock) {
        this.shell = shell;
        this.nanoClock = nanoClock;
        nextDraw = nanoClock.getAsLong() + QUIET_START;
    }

    @Override
    public void onProgress(String stage, long done, long total) {
        if (shell.terminal()) {
            update(stage, done, total);
        }
    }

    @Override
    public void close() {
        wipe();
    }

    /** Clears the line, so that other output starts clean. */
    public synchronized void wipe() {
        if (drawnWidth > 0) {
            shell.err().print("\r" + " ".repeat(drawnWidth) + "\r");
            drawnWidth = 0;
        }
    }

    private synchronized void update(String current, long done, long total) {
        long now = nanoClock.getAsLong();
        if (!current.equals(stage) || done < doneAtStart) {
            stage = current;
            stageStart = now;
            doneAtStart = done;
        }
        if (now - nextDraw >= 0) {
            nextDraw = now + BETWEEN_DRAWS;
            String line = stage + (total > 0 ? bar(done, total) + timeLeft(now, done, total) : " " + done);
            line = line.substring(0, Math.min(line.length(), LINE_WIDTH));
            shell.err().print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())));
            drawnWidth = line.length();
        }
    }

    private static String bar(long done, long total) {
        int filled = (int) Math.min(BAR_WIDTH, (double) BAR_WIDTH * done / total);
        return " [" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + done + "/" + total;
    }

    /** Estimates from the work done in this run, since a resumed one starts part of the way through. */
    private String timeLeft(long now, long done, long total) {
        if (done <= doneAtStart) {
            return "";
        }
        long seconds = Math.round((now - stageStart) / 1e9 * Math.max(0, total - done) / (done - doneAtStart));
        return String.format(Locale.ROOT, ", %d:%02d:%02d left", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
}
