package org.kernfill.cli.command;

import org.kernfill.cli.report.Format;
import org.kernfill.cli.shell.Shell;
import org.kernfill.engine.Engine;
import org.kernfill.engine.ProgressListener;

/**
 * What one run of a command works with.
 *
 * @param engine set up by the options, and open until the report is printed
 * @param progress draws on a terminal only; the engine already reports to it
 * @param format the form in which the report will print
 * @param plots whether the report's figure will be drawn
 */
public record Session(Shell shell, Engine engine, ProgressListener progress, Format format, boolean plots) {}
